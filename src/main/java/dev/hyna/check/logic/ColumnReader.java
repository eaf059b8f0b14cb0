package dev.hyna.check.logic;

import dev.hyna.automata.Alphabet;
import dev.hyna.automata.ArrayNumbering;
import dev.hyna.automata.Nondeterministic;
import dev.hyna.work.Budget;

/**
 * Reads the segments of a view column by column. A state is a queue of unread letters for each
 * track, then a node. A column is read as soon as every track has a letter queued or can get none
 * any more, so with a bounded lag the states are finitely many.
 */
final class ColumnReader implements Nondeterministic {
  /** What becomes of a segment once a queue is longer than the lag allows. */
  enum Overflow {
    DROP,
    ACCEPT_ANYTHING
  }

  private final AlignedSlice view;
  private final Slice slice;
  private final int lag;
  private final Overflow overflow;
  private final int nodeSlot;
  private final WordTrie queues;
  private final ArrayNumbering states;
  private final Budget budget;

  ColumnReader(AlignedSlice view, int lag, Overflow overflow, Budget budget) {
    this.view = view;
    this.slice = view.slice();
    this.lag = lag;
    this.overflow = overflow;
    this.nodeSlot = view.tracks().size();
    this.queues = new WordTrie(budget);
    this.states = new ArrayNumbering(budget);
    this.budget = budget;
    states.number(new int[nodeSlot + 1]);
  }

  @Override
  public void expand(int state, Moves moves) {
    int[] here = states.get(state);
    if (hasColumn(here)) {
      moveTo(here, moves);
    } else if (here[nodeSlot] == Slice.SINK) {
      moves.accept();
    } else {
      for (int edge : slice.edgesFrom(here[nodeSlot])) {
        int[] next = new int[nodeSlot + 1];
        next[nodeSlot] = slice.target(edge);
        for (int place = 0; place < nodeSlot; place++) {
          next[place] = queues.append(here[place], slice.letter(edge, view.tracks().getInt(place)));
        }
        moveTo(next, moves);
      }
    }
  }

  /** Reads a column on the way if there is one, which saves a state. */
  private void moveTo(int[] state, Moves moves) {
    budget.spend(nodeSlot);
    if (hasColumn(state)) {
      int[] column = new int[nodeSlot];
      for (int place = 0; place < nodeSlot; place++) {
        boolean over = state[place] == WordTrie.EMPTY;
        column[place] = over ? Alphabet.END : queues.first(state[place]);
        state[place] = over ? WordTrie.EMPTY : queues.withoutFirst(state[place]);
      }
      moves.read(column, states.number(state));
    } else if (!overflows(state)) {
      moves.skip(states.number(state));
    } else if (overflow == Overflow.ACCEPT_ANYTHING) {
      moves.acceptAnything();
    }
  }

  private boolean hasColumn(int[] state) {
    boolean someLetter = false;
    for (int place = 0; place < nodeSlot; place++) {
      someLetter |= state[place] != WordTrie.EMPTY;
    }
    for (int place = 0; someLetter && place < nodeSlot; place++) {
      if (state[place] == WordTrie.EMPTY
          && slice.cycles(budget).isLive(view.tracks().getInt(place), state[nodeSlot])) {
        return false;
      }
    }
    return someLetter;
  }

  private boolean overflows(int[] state) {
    for (int place = 0; place < nodeSlot; place++) {
      if (queues.length(state[place]) > lag && !view.hoisted().get(view.tracks().getInt(place))) {
        return true;
      }
    }
    return false;
  }
}
