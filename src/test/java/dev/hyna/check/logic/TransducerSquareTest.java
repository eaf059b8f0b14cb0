package dev.hyna.check.logic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.testing.RandomPrograms;
import dev.hyna.work.Budget;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Questions about the two tracks of small random slices, against listing their short words. */
class TransducerSquareTest {
  private static final int LONGEST = 6;

  /** A chain from source to sink, so that every edge lies on a segment, and some more edges. */
  private static Slice slice(long seed) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    Slice slice = new Slice(3);
    int nodes = 2 + random.nextInt(4);
    int first = slice.nodeCount();
    for (int node = 0; node < nodes; node++) {
      edge(slice, node == 0 ? Slice.SOURCE : first + node - 1, slice.addNode(), random);
    }
    slice.addEdge(first + nodes - 1, Slice.SINK, 0, track -> Slice.NO_LETTER, Budget.unlimited());
    for (int more = 1 + random.nextInt(3); more > 0; more--) {
      edge(slice, first + random.nextInt(nodes), first + random.nextInt(nodes), random);
    }
    return slice;
  }

  private static void edge(Slice slice, int from, int to, Random random) {
    slice.addEdge(
        from,
        to,
        0,
        track ->
            track == slice.doneTrack() || random.nextBoolean()
                ? Slice.NO_LETTER
                : random.nextInt(2),
        Budget.unlimited());
  }

  private record Path(int node, String input, String output) {}

  private static boolean hasShortAmbiguity(Slice slice) {
    Map<String, String> outputs = new HashMap<>();
    Set<Path> seen = new HashSet<>();
    for (Deque<Path> todo = new ArrayDeque<>(List.of(new Path(Slice.SOURCE, "", "")));
        !todo.isEmpty(); ) {
      Path path = todo.pop();
      if (path.input.length() > LONGEST || path.output.length() > LONGEST || !seen.add(path)) {
        continue;
      }
      if (path.node == Slice.SINK && outputs.put(path.input, path.output) != null) {
        return true;
      }
      for (int edge : slice.edgesFrom(path.node)) {
        todo.add(
            new Path(
                slice.target(edge),
                path.input + spelled(slice, edge, 0),
                path.output + spelled(slice, edge, 1)));
      }
    }
    return false;
  }

  private static String spelled(Slice slice, int edge, int track) {
    return slice.spells(edge, track) ? Integer.toString(slice.letter(edge, track)) : "";
  }

  @Test
  void findsTwoOutputsForOneInputJustWhereThereAreSome() {
    Set<Boolean> answers = new HashSet<>();
    for (long seed : RandomPrograms.seeds(3000).toArray()) {
      Slice slice = slice(seed);
      List<Segment> pair =
          TransducerSquare.ambiguity(
              slice, 0, 1, (p, q) -> true, Budget.unlimited().limitedTo(100_000));
      if (pair.isEmpty()) {
        assertFalse(hasShortAmbiguity(slice), "seed " + seed);
      } else {
        assertEquals(pair.get(0).word(0), pair.get(1).word(0), "seed " + seed);
        assertNotEquals(pair.get(0).word(1), pair.get(1).word(1), "seed " + seed);
      }
      answers.add(pair.isEmpty());
    }
    assertEquals(2, answers.size());
  }

  @Test
  void aTrackWithOneLateLetterDriftsFromOneThatLoops() {
    for (int looping = 0; looping < 2; looping++) {
      int endless = looping;
      Slice slice = new Slice(3);
      int loop = slice.addNode();
      int after = slice.addNode();
      Budget budget = Budget.unlimited();
      slice.addEdge(Slice.SOURCE, loop, 0, track -> Slice.NO_LETTER, budget);
      slice.addEdge(loop, loop, 0, track -> track == endless ? 0 : Slice.NO_LETTER, budget);
      slice.addEdge(loop, after, 0, track -> track == 1 - endless ? 0 : Slice.NO_LETTER, budget);
      slice.addEdge(after, Slice.SINK, 0, track -> Slice.NO_LETTER, budget);
      assertTrue(slice.cycles(budget).isEndless(endless));
      assertEquals(IntList.of(0, 1), slice.cycles(budget).drifting(IntList.of(0, 1), budget));
    }
  }
}
