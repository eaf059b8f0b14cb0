package dev.hyna.explain;

import dev.hyna.check.Violation;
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
  static Finding.ShownRun of(
      Failure failure,
      int index,
      Execution run,
      String ending,
      int differing,
      List<Finding.Hop> flow,
      List<Integer> keys) {
    int entry = Entry.positionIn(run, failure.violation());
    Set<Integer> all = new TreeSet<>(keys);
    all.addAll(List.of(entry, differing, run.segmentStart(failure.slice()) - 1));
    if (run.last().crashed() || !Pair.closerOf(run, failure.slice()).isEnd()) {
      all.add(run.transitions().size() - 1);
    }
    all.removeIf(position -> position < 0 || position >= run.transitions().size());
    return new Finding.ShownRun(
        failure.violation().runs().get(index).name(),
        run,
        Observation.words(failure, run),
        ending,
        differing,
        entry,
        flow,
        List.copyOf(all));
  }

  static Violation into(Violation violation, List<Finding.ShownRun> runs) {
    return violation.withRuns(
        runs.stream()
            .map(run -> new Violation.Witness(run.name(), run.execution().run()))
            .toList());
  }
}
