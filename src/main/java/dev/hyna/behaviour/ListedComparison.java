package dev.hyna.behaviour;

import dev.hyna.behaviour.ListedRuns.Arc;
import dev.hyna.behaviour.ListedRuns.Words;
import dev.hyna.flow.AndOrGraph;
import dev.hyna.work.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Proofs on listed worlds, for runs of any length. They need both programs to read in the same
 * order, so a failure here refutes nothing.
 */
final class ListedComparison {
  private final ListedRuns reference;
  private final ListedRuns candidate;
  private final boolean endless;
  private final Budget budget;

  ListedComparison(Behaviours.Pair pair, boolean endless, Budget budget) {
    this.reference = new ListedRuns(pair.reference(), pair.inReference(), endless, budget);
    this.candidate = new ListedRuns(pair.candidate(), pair.inCandidate(), endless, budget);
    this.endless = endless;
    this.budget = budget;
  }

  @Nullable Answer results() {
    if (IntStream.range(0, reference.size())
        .allMatch(
            world ->
                reference.arcs(world, Words.ENDINGS).stream()
                    .noneMatch(arc -> arc.target() == ListedRuns.END))) {
      return Behaviours.NO_RESULT;
    }
    return includes(reference, candidate, Words.RESULTS)
            && (alwaysMayEnd() || includes(candidate, reference, Words.ENDINGS))
        ? Answer.YES
        : null;
  }

  @Nullable Answer views() {
    return includes(reference, candidate, Words.VIEWS)
            && includes(candidate, reference, Words.VIEWS)
        ? Answer.YES
        : null;
  }

  /**
   * Language inclusion for each secret, by a subset construction on the larger side. A view counts
   * at any length, and another word only once it has ended.
   */
  private boolean includes(ListedRuns larger, ListedRuns smaller, Words words) {
    record Position(int world, Subset subset) {}
    if (!larger.starts.keySet().equals(smaller.starts.keySet())) {
      return false;
    }
    Map<Set<Integer>, Subset> subsets = new HashMap<>();
    Set<Position> seen = new HashSet<>();
    larger.starts.forEach(
        (secret, start) ->
            seen.add(
                new Position(
                    Objects.requireNonNull(smaller.starts.get(secret)),
                    subsets.computeIfAbsent(
                        Set.of(start), set -> new Subset(larger, set, words)))));
    Deque<Position> open = new ArrayDeque<>(seen);
    while (!open.isEmpty()) {
      Position at = open.remove();
      for (Arc arc : smaller.arcs(at.world(), words)) {
        budget.spend(10);
        Subset next = at.subset();
        if (!arc.letter().isEmpty()) {
          Set<Integer> targets = next.targets.getOrDefault(arc.letter(), Set.of());
          if (targets.isEmpty() && (words == Words.VIEWS || arc.target() == ListedRuns.END)) {
            return false;
          }
          if (arc.target() == ListedRuns.END) {
            continue;
          }
          next = subsets.computeIfAbsent(targets, set -> new Subset(larger, set, words));
        }
        Position position = new Position(arc.target(), next);
        if (seen.add(position)) {
          open.add(position);
        }
      }
    }
    return true;
  }

  /** Where each letter leads from some worlds, after any silent steps. */
  private final class Subset {
    final Map<String, Set<Integer>> targets = new HashMap<>();

    Subset(ListedRuns runs, Set<Integer> worlds, Words words) {
      Set<Integer> seen = new HashSet<>(worlds);
      Deque<Integer> open = new ArrayDeque<>(worlds);
      while (!open.isEmpty()) {
        for (Arc arc : runs.arcs(open.remove(), words)) {
          budget.spend(10);
          if (!arc.letter().isEmpty()) {
            targets.computeIfAbsent(arc.letter(), unused -> new HashSet<>()).add(arc.target());
          } else if (seen.add(arc.target())) {
            open.add(arc.target());
          }
        }
      }
    }
  }

  /** Whether some schedule takes the candidate to an end, whichever values it reads. */
  private boolean alwaysMayEnd() {
    AndOrGraph game = new AndOrGraph();
    IntStream.range(0, candidate.size()).forEach(world -> game.addState());
    for (int world = 0; world < candidate.size(); world++) {
      // The values of one read make one option, and any other arc is an option by itself.
      Map<Object, IntList> options = new HashMap<>();
      for (Arc arc : candidate.arcs(world, Words.ENDINGS)) {
        budget.spend(10);
        IntList targets =
            options.computeIfAbsent(
                Objects.requireNonNullElse(arc.read(), arc), unused -> new IntArrayList());
        if (arc.target() != ListedRuns.END) {
          targets.add(arc.target());
        }
      }
      for (IntList targets : options.values()) {
        game.addOption(world, targets);
      }
    }
    BitSet ends = game.escaping();
    // An endless program must get to its next read again and again, until the input runs out.
    return endless
        ? ends.cardinality() == candidate.size()
        : candidate.starts.values().stream().allMatch(ends::get);
  }
}
