package dev.hyna.report.html;

import dev.hyna.explain.Explanation;
import dev.hyna.kripke.Execution;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.report.Columns;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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
    List<Run> runs,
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

  /**
   * One run of a timeline.
   *
   * @param start its first world, in a model or a recording
   * @param threads those that take a step in it
   * @param ending how its last segment ends, or null while it is open
   * @param frames one for each column
   * @param words for each row, one for each slice; null where there is none to show
   * @param differences the cells in which it spells a first differing letter
   */
  record Run(
      String name,
      @Nullable SpanView start,
      List<String> threads,
      @Nullable String ending,
      List<Frame> frames,
      List<List<@Nullable Word>> words,
      List<Spot> differences) {
    /**
     * @param step null where the run stands still, and where steps are left out
     * @param role "source", "between" or "sink", where the secret passes through this step
     * @param values one for each row
     * @param changes by position among the timeline's variables; the first frame has them all
     */
    record Frame(
        @Nullable StepView step,
        List<String> values,
        Map<Integer, String> changes,
        List<PolicyPath.State> states,
        @Nullable String role) {}

    record Spot(int row, int column) {}
  }

  /**
   * A word, for the viewer. In a long one, a count stands for each stretch that is left out.
   *
   * @param differs the position of the first difference, which is the length if the word stops
   *     there
   */
  record Word(List<String> letters, @Nullable Integer differs) {
    private static final int CONTEXT = 6;

    static Word of(List<String> word, @Nullable Integer difference) {
      int focus = difference == null ? word.size() - CONTEXT : difference;
      int from = focus > 2 * CONTEXT + 1 ? focus - CONTEXT : 0;
      int to = word.size() > focus + CONTEXT + 1 ? focus + CONTEXT : word.size();
      List<String> letters = new ArrayList<>();
      if (from > 0) {
        letters.add("… " + from + " letters");
      }
      Integer differs = difference == null ? null : letters.size() + difference - from;
      word.subList(from, to).forEach(letter -> letters.add(Columns.brief(letter)));
      if (to < word.size()) {
        letters.add((word.size() - to) + " more …");
      }
      return new Word(letters, differs);
    }
  }
}
