package dev.hyna.automata;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A regular set of tuples of words, one word for each of its tracks. It is deterministic and lazy:
 * an operation costs nothing until a question needs its states. Every operation keeps stutter-free
 * words stutter-free, and none assumes them, so they also serve tracks whose letters repeat.
 *
 * <p>Tracks are numbers from 0 up. Words are passed as maps from the track to its letters.
 */
public final class Automaton {
  /** Rejects whatever is no tuple of real words. */
  final Condition members;

  Automaton(Condition members) {
    this.members = members;
  }

  /**
   * The automaton that accepts what a nondeterministic one does, whose columns list these tracks in
   * ascending order.
   */
  public static Automaton determinized(Alphabet alphabet, Nondeterministic source, int... tracks) {
    return new Automaton(new Determinization(alphabet, Condition.setOf(tracks), source));
  }

  /** Accepts these words alone; with none, the empty tuple. */
  public static Automaton of(Alphabet alphabet, Map<Integer, IntList> words) {
    int[] tracks = words.keySet().stream().mapToInt(track -> track).sorted().toArray();
    if (tracks.length == 0) {
      return unit(alphabet);
    }
    return determinized(
        alphabet,
        (position, moves) -> {
          int[] column =
              Arrays.stream(tracks)
                  .mapToObj(words::get)
                  .mapToInt(word -> letterAt(word, position))
                  .toArray();
          if (Arrays.stream(column).allMatch(letter -> letter == Alphabet.END)) {
            moves.accept();
          } else {
            moves.read(column, position + 1);
          }
        },
        tracks);
  }

  /** Accepts the tuple of no words, so that to intersect with it changes nothing. */
  public static Automaton unit(Alphabet alphabet) {
    return new Automaton(Condition.constant(alphabet, true));
  }

  /** The tuples over the tracks of both, of which each accepts its share. */
  public Automaton intersection(Automaton other) {
    return new Automaton(members.and(other.members));
  }

  /** The tuples that another automaton on the same tracks does not accept. */
  public Automaton minus(Automaton other) {
    return where(other.members.not());
  }

  /** The tuples that pass a test, which may read no other tracks. */
  public Automaton where(Condition test) {
    if (!test.tracks.stream().allMatch(members.tracks::get)) {
      throw new IllegalArgumentException("a test of other tracks");
    }
    return new Automaton(members.and(test));
  }

  /** The tuples that a nondeterministic automaton on the same tracks accepts too. */
  public Automaton where(Nondeterministic test) {
    return where(new Determinization(members.alphabet, members.tracks, test));
  }

  /**
   * The test, on the other tracks that the body reads, that some tuple of this automaton makes the
   * body hold.
   */
  public Condition exists(Condition body) {
    return new Projection(members.and(body), members.tracks);
  }

  /** The same tuples on tracks whose numbers are higher by a distance. */
  public Automaton shifted(int distance) {
    return new Automaton(new Relabelled(members, false, distance));
  }

  /** See {@link Condition#minimizedWithin}. */
  public Automaton minimizedWithin(long work) {
    return new Automaton(members.minimizedWithin(work));
  }

  /** An accepted tuple whose longest word is as short as possible; null if there is none. */
  public @Nullable Map<Integer, IntList> witness() {
    Search search = new Search();
    for (int place = 0; place < search.states.size(); place++) {
      if (members.acceptsAt(search.states.getInt(place))) {
        return search.wordsTo(place);
      }
      search.expand(place);
    }
    return null;
  }

  private static int letterAt(IntList word, int position) {
    return position < word.size() ? word.getInt(position) : Alphabet.END;
  }

  /** Breadth first. A part of a diagram that was seen once leads to no new state. */
  private final class Search {
    final IntArrayList states = IntArrayList.of(members.start());
    final IntArrayList parents = IntArrayList.of(0);
    final IntOpenHashSet seen = IntOpenHashSet.of(Diagrams.leaf(members.start()));

    void expand(int place) {
      members.alphabet.diagrams.forEachState(
          members.row(states.getInt(place)),
          level -> true,
          seen,
          next -> {
            states.add(next);
            parents.add(place);
          });
    }

    Map<Integer, IntList> wordsTo(int last) {
      Deque<IntUnaryOperator> columns = new ArrayDeque<>();
      for (int place = last; place > 0; place = parents.getInt(place)) {
        columns.addFirst(
            members.alphabet.columnTo(
                members.row(states.getInt(parents.getInt(place))), states.getInt(place)));
      }
      Map<Integer, IntList> words = new TreeMap<>();
      members.tracks.stream()
          .forEach(
              track ->
                  words.put(
                      track,
                      IntArrayList.toList(
                          columns.stream()
                              .mapToInt(column -> column.applyAsInt(track))
                              .filter(letter -> letter != Alphabet.END))));
      return words;
    }
  }
}
