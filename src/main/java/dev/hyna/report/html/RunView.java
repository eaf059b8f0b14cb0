package dev.hyna.report.html;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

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
record RunView(
    String name,
    @Nullable SpanView start,
    List<String> threads,
    @Nullable String ending,
    List<Frame> frames,
    List<List<@Nullable WordView>> words,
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
