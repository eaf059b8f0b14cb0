package dev.hyna.check.logic;

import dev.hyna.automata.ArrayNumbering;
import dev.hyna.work.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The different tuples that a slice's segments spell on some tracks, each with a shortest segment.
 */
final class WordTuples {
  /** How a word, as a number, goes on with a letter. There must be finitely many results. */
  interface Spelling {
    /** A negative result drops the segment. */
    int next(int track, int word, int letter);
  }

  private final Slice slice;

  /** Each is a word for every track of the slice, 0 for those not listed, and then a node. */
  private final ArrayNumbering states;

  private final IntArrayList parents = IntArrayList.of(0);
  private final IntArrayList edges = IntArrayList.of(0);
  private final IntArrayList ends = new IntArrayList();
  private final List<int[]> tuples = new ArrayList<>();

  WordTuples(Slice slice, IntList tracks, Spelling spelling, Budget budget) {
    this.slice = slice;
    this.states = new ArrayNumbering(budget);
    int nodeSlot = slice.width();
    states.number(new int[nodeSlot + 1]);
    for (int state = 0; state < states.size(); state++) {
      int[] here = states.get(state);
      if (here[nodeSlot] == Slice.SINK) {
        ends.add(state);
        tuples.add(here);
      }
      for (int edge : slice.edgesFrom(here[nodeSlot])) {
        budget.spend(1);
        int[] next = after(here, edge, tracks, spelling);
        if (next != null && states.number(next) == parents.size()) {
          parents.add(state);
          edges.add(edge);
        }
      }
    }
  }

  /** A shortest segment that spells exactly these words, by track. There must be one. */
  static Segment spelling(Slice slice, Map<Integer, IntList> words, Budget budget) {
    Spelling along =
        (track, length, letter) -> {
          IntList word = Objects.requireNonNull(words.get(track));
          return length < word.size() && word.getInt(length) == letter ? length + 1 : -1;
        };
    WordTuples listing = new WordTuples(slice, new IntArrayList(words.keySet()), along, budget);
    return listing.segment(
        IntStream.range(0, listing.size())
            .filter(
                at ->
                    words.entrySet().stream()
                        .allMatch(
                            word -> listing.tuple(at)[word.getKey()] == word.getValue().size()))
            .findFirst()
            .orElseThrow());
  }

  int size() {
    return tuples.size();
  }

  /** Its words, by track. */
  int[] tuple(int position) {
    return tuples.get(position);
  }

  Segment segment(int position) {
    IntList path = new IntArrayList();
    for (int state = ends.getInt(position); state != 0; state = parents.getInt(state)) {
      path.add(edges.getInt(state));
    }
    Collections.reverse(path);
    return new Segment(slice, path);
  }

  private int @Nullable [] after(int[] state, int edge, IntList tracks, Spelling spelling) {
    int[] next = state.clone();
    next[slice.width()] = slice.target(edge);
    for (int place = 0; place < tracks.size(); place++) {
      int track = tracks.getInt(place);
      if (slice.spells(edge, track)) {
        next[track] = spelling.next(track, state[track], slice.letter(edge, track));
        if (next[track] < 0) {
          return null;
        }
      }
    }
    return next;
  }
}
