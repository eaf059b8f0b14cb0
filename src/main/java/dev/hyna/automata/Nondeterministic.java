package dev.hyna.automata;

/**
 * An automaton with any number of moves for a column, whose states are numbers from 0 up and are
 * listed on demand.
 */
public interface Nondeterministic {
  /** Receives what a state can do. */
  interface Moves {
    /** The state is final. */
    void accept();

    /** A move that reads nothing. */
    void skip(int target);

    /** A move that reads a letter or {@link Alphabet#END} on each track, and a letter on some. */
    void read(int[] column, int target);

    /** Whatever follows is accepted. Only for {@link Automaton#where(Nondeterministic)}. */
    void acceptAnything();
  }

  /**
   * Lists the moves of a state; state 0 is the initial one. On each track, no letter may follow an
   * {@code END}.
   */
  void expand(int state, Moves moves);
}
