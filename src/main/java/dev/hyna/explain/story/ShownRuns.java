package dev.hyna.explain.story;

import dev.hyna.check.Violation;
import dev.hyna.explain.Explanation;
import dev.hyna.explain.replay.Breach;
import dev.hyna.explain.replay.NodeEntry;
import dev.hyna.explain.replay.Pair;
import dev.hyna.kripke.Execution;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Makes the runs of a finding. */
final class ShownRuns {
  private ShownRuns() {}

  /**
   * The steps that enter the node, open and close the slice, and make the difference are always key
   * steps.
   */
  static Explanation.ShownRun of(
      Breach breach,
      int index,
      Execution run,
      String ending,
      int differing,
      List<Explanation.Hop> flow,
      List<Integer> keys) {
    int entry = NodeEntry.positionIn(run, breach.violation());
    Set<Integer> all = new TreeSet<>(keys);
    all.addAll(List.of(entry, differing, run.segmentStart(breach.slice()) - 1));
    if (run.last().crashed() || !Pair.closerOf(run, breach.slice()).isEnd()) {
      all.add(run.transitions().size() - 1);
    }
    all.removeIf(position -> position < 0 || position >= run.transitions().size());
    return new Explanation.ShownRun(
        breach.violation().runs().get(index).name(),
        run,
        Observation.words(breach, run),
        ending,
        differing,
        entry,
        flow,
        List.copyOf(all));
  }

  static Violation into(Violation violation, List<Explanation.ShownRun> runs) {
    return violation.withRuns(
        runs.stream()
            .map(run -> new Violation.Witness(run.name(), run.execution().run()))
            .toList());
  }
}
