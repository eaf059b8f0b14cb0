package dev.hyna.check.logic;

import dev.hyna.automata.ArrayNumbering;
import dev.hyna.work.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Moves a track's whole word to the start of each segment, where it can add no lag. A node of the
 * result is a node of the slice with the letters that the track is still to spell after it, so this
 * suits a track with few words.
 */
final class Hoisting {
  private static final int LONGEST_WORD = 64;

  private final Slice slice;
  private final int track;
  private final Budget budget;
  private final Slice hoisted;
  private final WordTrie reversed;

  /** Numbered as the result's nodes. */
  private final ArrayNumbering states;

  private Hoisting(Slice slice, int track, Budget budget) {
    this.slice = slice;
    this.track = track;
    this.budget = budget;
    this.hoisted = new Slice(slice.width());
    this.reversed = new WordTrie(budget);
    this.states = new ArrayNumbering(budget);
    states.number();
    states.number(Slice.SINK, WordTrie.EMPTY);
  }

  /** Null where a word is long or the result would have more edges than allowed. */
  static @Nullable Slice hoist(Slice slice, int track, long mostEdges, Budget budget) {
    return new Hoisting(slice, track, budget).build(mostEdges);
  }

  private @Nullable Slice build(long mostEdges) {
    IntArrayList starts = new IntArrayList();
    for (int state = Slice.SINK; state < states.size(); state++) {
      int rest = states.get(state, 1);
      if (hoisted.edgeCount() > mostEdges || reversed.length(rest) > LONGEST_WORD) {
        return null;
      }
      if (states.get(state, 0) == Slice.SOURCE) {
        starts.add(state);
      }
      for (int edge : slice.edgesTo(states.get(state, 0))) {
        int before =
            states.number(slice.source(edge), reversed.append(rest, slice.letter(edge, track)));
        if (before == hoisted.nodeCount()) {
          hoisted.addNode();
        }
        hoisted.addEdge(
            before,
            state,
            edge,
            other -> other == track ? Slice.NO_LETTER : slice.letter(edge, other),
            budget);
      }
    }
    starts.forEach(this::spellWordBefore);
    return hoisted;
  }

  private void spellWordBefore(int start) {
    int node = Slice.SOURCE;
    int rest = states.get(start, 1);
    do {
      int letter = reversed.last(rest);
      rest = reversed.withoutLast(rest);
      int next = rest == WordTrie.EMPTY ? start : hoisted.addNode();
      hoisted.addEdge(node, next, 0, other -> other == track ? letter : Slice.NO_LETTER, budget);
      node = next;
    } while (rest != WordTrie.EMPTY);
  }
}
