package dev.hyna.check.logic;

import dev.hyna.automata.ArrayNumbering;
import dev.hyna.work.Budget;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Decides whether the word of one track determines that of another, whatever their lag (Béal,
 * Carton, Prieur and Sakarovitch, "Squaring transducers"). It pairs the paths that spell the same
 * input. If their outputs always agree, then at each pair of nodes from which both can finish, one
 * output is ahead of the other by a delay that depends on the pair alone.
 */
final class TransducerSquare {
  /** Which pairs of segments count. */
  interface Guard {
    boolean admits(boolean firstDone, boolean secondDone);
  }

  private static final int STAYS = -1;
  private static final int UNSEEN = -1;
  private static final int MISMATCH = -2;

  /** The input of an edge to the sink, which both paths must take together. */
  private static final int LAST = Integer.MAX_VALUE;

  private static final int START = 0;
  private static final int FINISH = 1;

  private final Slice slice;
  private final int input;
  private final int output;
  private final Guard guard;
  private final Budget budget;
  private final WordTrie words;
  private final ArrayNumbering pairs;
  private final Int2ObjectOpenHashMap<int[]> edgesByInput = new Int2ObjectOpenHashMap<>();
  private final BitSet afterInput = new BitSet();
  private final IntArrayList sources = new IntArrayList();
  private final IntArrayList targets = new IntArrayList();
  private final IntArrayList firstEdges = new IntArrayList();
  private final IntArrayList secondEdges = new IntArrayList();

  private TransducerSquare(Slice slice, int input, int output, Guard guard, Budget budget) {
    this.slice = slice;
    this.input = input;
    this.output = output;
    this.guard = guard;
    this.budget = budget;
    this.words = new WordTrie(budget);
    this.pairs = new ArrayNumbering(budget);
    pairs.number(Slice.SOURCE, Slice.SOURCE);
    pairs.number(Slice.SINK, Slice.SINK);
    afterInput.set(Slice.SOURCE);
    IntStream.range(0, slice.edgeCount())
        .filter(edge -> slice.spells(edge, input))
        .map(slice::target)
        .forEach(afterInput::set);
  }

  /** Two segments with equal inputs and different outputs, or none. */
  static List<Segment> ambiguity(Slice slice, int input, int output, Guard guard, Budget budget) {
    TransducerSquare square = new TransducerSquare(slice, input, output, guard, budget);
    for (int pair = 0; pair < square.pairs.size(); pair++) {
      square.expand(pair);
    }
    return square.followDelays(square.movesTowardsFinish());
  }

  /**
   * Between two input letters the first path moves before the second, which leaves out most
   * interleavings.
   */
  private void expand(int pair) {
    int[] firsts = sortedEdges(pairs.get(pair, 0));
    int[] seconds = sortedEdges(pairs.get(pair, 1));
    boolean firstMayMove = afterInput.get(pairs.get(pair, 1));
    boolean secondMayMove =
        firsts.length > 0 && inputOf(firsts[firsts.length - 1]) != Slice.NO_LETTER;
    int from = 0;
    for (; from < seconds.length && inputOf(seconds[from]) == Slice.NO_LETTER; from++) {
      if (secondMayMove) {
        addMove(pair, STAYS, seconds[from]);
      }
    }
    budget.spend(firsts.length + seconds.length);
    for (int first : firsts) {
      int letter = inputOf(first);
      if (letter == Slice.NO_LETTER && firstMayMove) {
        addMove(pair, first, STAYS);
      }
      while (from < seconds.length && inputOf(seconds[from]) < letter) {
        from++;
      }
      for (int at = from; at < seconds.length && inputOf(seconds[at]) == letter; at++) {
        if (letter != LAST
            || guard.admits(
                slice.spells(first, slice.doneTrack()),
                slice.spells(seconds[at], slice.doneTrack()))) {
          addMove(pair, first, seconds[at]);
        }
      }
    }
  }

  private int inputOf(int edge) {
    return slice.target(edge) == Slice.SINK ? LAST : slice.letter(edge, input);
  }

  private int[] sortedEdges(int node) {
    return edgesByInput.computeIfAbsent(
        node,
        unsorted -> {
          int[] edges = slice.edgesFrom(node);
          IntArrayList.wrap(edges)
              .sort((left, right) -> Integer.compare(inputOf(left), inputOf(right)));
          return edges;
        });
  }

  private void addMove(int pair, int first, int second) {
    budget.requireMemory(64L * sources.size());
    sources.add(pair);
    targets.add(
        pairs.number(
            first == STAYS ? pairs.get(pair, 0) : slice.target(first),
            second == STAYS ? pairs.get(pair, 1) : slice.target(second)));
    firstEdges.add(first);
    secondEdges.add(second);
  }

  /** For each pair the first move of a shortest way to the finish, or {@link #UNSEEN}. */
  private int[] movesTowardsFinish() {
    int[] onward = unseenPairs();
    Adjacency incoming = new Adjacency(pairs.size(), targets);
    IntArrayList queue = IntArrayList.of(FINISH);
    for (int next = 0; next < queue.size(); next++) {
      for (int move : incoming.of(queue.getInt(next))) {
        budget.spend(1);
        if (onward[sources.getInt(move)] == UNSEEN) {
          onward[sources.getInt(move)] = move;
          queue.add(sources.getInt(move));
        }
      }
    }
    return onward;
  }

  private List<Segment> followDelays(int[] onward) {
    int[] delays = unseenPairs();
    int[] reachedBy = unseenPairs();
    delays[START] = 0;
    delays[FINISH] = 0;
    Adjacency outgoing = new Adjacency(pairs.size(), sources);
    IntArrayList queue = IntArrayList.of(START);
    for (int next = 0; next < queue.size(); next++) {
      for (int move : outgoing.of(queue.getInt(next))) {
        budget.spend(2);
        int target = targets.getInt(move);
        if (target != FINISH && onward[target] == UNSEEN) {
          continue;
        }
        int delay =
            advanced(
                advanced(delays[sources.getInt(move)], 0, firstEdges.getInt(move)),
                1,
                secondEdges.getInt(move));
        if (delays[target] == UNSEEN && delay != MISMATCH) {
          delays[target] = delay;
          reachedBy[target] = move;
          queue.add(target);
        } else if (delays[target] != delay) {
          // One way on cannot make up for two different delays.
          List<Segment> found = through(move, reachedBy, onward);
          return found.get(0).word(output).equals(found.get(1).word(output))
              ? through(reachedBy[target], reachedBy, onward)
              : found;
        }
      }
    }
    return List.of();
  }

  /** A delay is twice the word by which one path is ahead, plus 1 if that is the second path. */
  private int advanced(int delay, int side, int edge) {
    if (delay == MISMATCH || edge == STAYS || !slice.spells(edge, output)) {
      return delay;
    }
    int ahead = delay / 2;
    int letter = slice.letter(edge, output);
    if (ahead == WordTrie.EMPTY || delay % 2 == side) {
      return 2 * words.append(ahead, letter) + side;
    }
    if (words.first(ahead) != letter) {
      return MISMATCH;
    }
    int rest = words.withoutFirst(ahead);
    return rest == WordTrie.EMPTY ? 0 : 2 * rest + delay % 2;
  }

  private List<Segment> through(int middle, int[] reachedBy, int[] onward) {
    IntList moves = new IntArrayList();
    for (int move = middle; move != UNSEEN; move = reachedBy[sources.getInt(move)]) {
      moves.add(move);
    }
    Collections.reverse(moves);
    for (int move = onward[targets.getInt(middle)];
        move != UNSEEN;
        move = onward[targets.getInt(move)]) {
      moves.add(move);
    }
    return Stream.of(firstEdges, secondEdges)
        .map(
            edges ->
                new Segment(
                    slice,
                    IntArrayList.toList(
                        moves.intStream().map(edges::getInt).filter(edge -> edge != STAYS))))
        .toList();
  }

  private int[] unseenPairs() {
    int[] array = new int[pairs.size()];
    Arrays.fill(array, UNSEEN);
    return array;
  }
}
