package dev.hyna.behaviour;

import dev.hyna.behaviour.ListedRuns.Arc;
import dev.hyna.behaviour.ListedRuns.Words;
import dev.hyna.program.Step;
import dev.hyna.work.Budget;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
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
    return viewFollowsReference()
            || (includes(reference, candidate, Words.VIEWS)
                && includes(candidate, reference, Words.VIEWS))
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
    BitSet ends = new BitSet();
    for (int known = -1; known != ends.cardinality(); ) {
      known = ends.cardinality();
      for (int world = ends.previousClearBit(candidate.size() - 1);
          world >= 0;
          world = ends.previousClearBit(world - 1)) {
        Map<Step, Boolean> reads = new HashMap<>();
        for (Arc arc : candidate.arcs(world, Words.ENDINGS)) {
          budget.spend(10);
          boolean good = arc.target() == ListedRuns.END || ends.get(arc.target());
          if (arc.read() != null) {
            reads.merge(arc.read(), good, Boolean::logicalAnd);
          } else if (good) {
            ends.set(world);
          }
        }
        if (reads.containsValue(true)) {
          ends.set(world);
        }
      }
    }
    // An endless program must get to its next read again and again, until the input runs out.
    return endless
        ? ends.cardinality() == candidate.size()
        : candidate.starts.values().stream().allMatch(ends::get);
  }

  /** What a run shows up to its next read, and the arcs of that read. */
  private record Stretch(String view, List<Arc> read) {
    String reads() {
      return read.isEmpty() ? "" : read.get(0).letter().replaceFirst("=.*", "");
    }

    boolean readsSecret() {
      return !read.isEmpty() && Objects.requireNonNull(read.get(0).read()).readsSecret();
    }
  }

  /** One run of each program, on the same secrets and inputs. */
  private record Both(Stretch reference, Stretch candidate) {}

  /**
   * Whether the candidate's view can be worked out from the reference's, for programs that leave
   * nothing to chance or to the schedule. It follows each set of runs that look alike so far.
   */
  private boolean viewFollowsReference() {
    if (!reference.starts.keySet().equals(candidate.starts.keySet())) {
      return false;
    }
    Set<List<Arc>> first = new HashSet<>();
    reference.starts.forEach(
        (secret, start) ->
            first.add(
                List.of(
                    new Arc("", start, null),
                    new Arc("", Objects.requireNonNull(candidate.starts.get(secret)), null))));
    Map<Arc, @Nullable Stretch> ofReference = new HashMap<>();
    Map<Arc, @Nullable Stretch> ofCandidate = new HashMap<>();
    Set<Set<List<Arc>>> seen = new HashSet<>(Set.of(first));
    Deque<Set<List<Arc>>> open = new ArrayDeque<>(seen);
    while (!open.isEmpty()) {
      Map<String, List<Both>> alike = new HashMap<>();
      for (List<Arc> arcs : open.remove()) {
        Stretch right = ofReference.computeIfAbsent(arcs.get(0), arc -> stretch(reference, arc));
        Stretch own = ofCandidate.computeIfAbsent(arcs.get(1), arc -> stretch(candidate, arc));
        if (right == null || own == null || !right.reads().equals(own.reads())) {
          return false;
        }
        alike
            .computeIfAbsent(
                right.view() + (right.readsSecret() ? "" : right.reads()),
                unused -> new ArrayList<>())
            .add(new Both(right, own));
      }
      for (Map.Entry<String, List<Both>> group : alike.entrySet()) {
        List<Both> runs = group.getValue();
        Stretch one = runs.get(0).candidate();
        boolean differ =
            runs.stream()
                .map(Both::candidate)
                .anyMatch(
                    own -> !own.view().equals(one.view()) || !own.reads().equals(one.reads()));
        // A secret read is invisible, so a view that stops at one may yet become a longer one.
        if (differ
            || (one.readsSecret()
                && alike.keySet().stream().filter(v -> v.startsWith(group.getKey())).count() > 1)) {
          return false;
        }
        Map<Integer, Set<List<Arc>>> next = new HashMap<>();
        for (int value = 0; value < one.read().size(); value++) {
          int chosen = value;
          budget.spend(10L * runs.size());
          next.computeIfAbsent(one.readsSecret() ? 0 : value, unused -> new HashSet<>())
              .addAll(
                  runs.stream()
                      .map(
                          r ->
                              List.of(
                                  r.reference().read().get(chosen),
                                  r.candidate().read().get(chosen)))
                      .collect(Collectors.toSet()));
        }
        next.values().stream().filter(seen::add).forEach(open::add);
      }
    }
    return true;
  }

  /** Null where the run has a choice on the way, or shows more for ever without a read. */
  private @Nullable Stretch stretch(ListedRuns runs, Arc entry) {
    Step read = entry.read();
    StringBuilder view = new StringBuilder(read != null && read.acts() ? entry.letter() : "");
    Map<Integer, Integer> lengths = new HashMap<>();
    for (int world = entry.target(); world != ListedRuns.END; ) {
      Integer earlier = lengths.put(world, view.length());
      if (earlier != null) {
        return earlier == view.length() ? new Stretch(view.toString(), List.of()) : null;
      }
      List<Arc> arcs = runs.arcs(world, Words.VIEWS);
      budget.spend(10L * arcs.size());
      if (arcs.stream()
          .allMatch(arc -> arc.read() != null && arc.read().equals(arcs.get(0).read()))) {
        return new Stretch(view.toString(), arcs);
      }
      if (arcs.size() > 1) {
        return null;
      }
      view.append(arcs.get(0).letter());
      world = arcs.get(0).target();
    }
    return new Stretch(view.toString(), List.of());
  }
}
