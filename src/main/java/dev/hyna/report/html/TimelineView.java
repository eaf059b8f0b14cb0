package dev.hyna.report.html;

import dev.hyna.explain.Explanation;
import dev.hyna.kripke.Execution;
import dev.hyna.policy.PolicyAutomaton;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs side by side, for the viewer.
 *
 * @param leak the column of the first difference
 * @param cuts sentences on what was left out
 */
public record TimelineView(
    List<Column> columns,
    List<Slice> slices,
    List<Row> rows,
    List<Named> variables,
    List<RunView> runs,
    @Nullable Integer leak,
    List<String> cuts) {
  /** The slice is a position in {@link #slices}, which has only those that are shown. */
  record Column(int slice, int omitted) {}

  /** The opening action and the node are null where the runs disagree on them. */
  record Slice(
      int number, int width, @Nullable String opener, @Nullable String node, boolean failing) {}

  record Row(String name, boolean watched, boolean failing, boolean secret, boolean channel) {}

  /** The owner is the thread of a local, which tells it from others of its name. */
  record Named(String name, String level, @Nullable String owner) {}

  /** One run, with all the policies following it. */
  public static TimelineView of(Execution run, List<PolicyAutomaton> policies) {
    return new TimelineBuilder(List.of(run), policies, null).build();
  }

  static TimelineView of(Explanation finding, List<PolicyAutomaton> policies) {
    return new TimelineBuilder(
            finding.runs().stream().map(Explanation.ShownRun::execution).toList(),
            policies,
            finding)
        .build();
  }
}
