package dev.hyna.explain;

import dev.hyna.check.Violation;
import dev.hyna.kripke.Execution;
import dev.hyna.policy.Formula;
import dev.hyna.policy.Part;
import dev.hyna.policy.Track;
import dev.hyna.source.Label;
import dev.hyna.source.Span;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A violation that has been replayed and explained.
 *
 * @param violation policy, node, part, history and closer, with the runs that are shown
 * @param message a headline that stands alone
 * @param cause null for a formula that is no determinism, and for models and recorded runs
 * @param flow from source to sink, in order; then the call that the sink lies in, and the output
 *     that shows the value
 * @param rule the policy's side: the formula that fails, and the step whose action entered its node
 * @param observations sentences on what the runs have in common, and on what each of them shows
 * @param story the whole account in sentences, the observations among them
 */
public record Explanation(
    Violation violation,
    String message,
    @Nullable Cause cause,
    @Nullable Span sink,
    @Nullable Span source,
    List<Label> flow,
    List<Label> rule,
    List<String> observations,
    List<String> story,
    String help,
    List<ShownRun> runs) {
  /** Puts the findings that are easiest to follow first. */
  public static final Comparator<Explanation> EASIEST_FIRST =
      Comparator.comparing(Explanation::predatesItsNode)
          .thenComparing(
              finding -> finding.violation.history().isEmpty() && areInterleaved(finding.runs))
          .thenComparing(Explanation::cause, Comparator.nullsLast(Comparator.naturalOrder()))
          .thenComparingInt(
              finding ->
                  finding.runs.stream().mapToInt(run -> run.execution.transitions().size()).sum());

  /** In place of a position that does not exist. */
  public static final int NONE = -1;

  /**
   * One replayed run of the whole program, under the name of its variable. Positions count the
   * execution's transitions from 0.
   *
   * @param ending how its segment ends, such as "finishes" or "loops for ever at line 5"
   * @param differing the transition that made the first differing letter, or the differing action;
   *     it may lie in an earlier slice
   * @param entry the transition whose action entered the node
   * @param flow the steps of this run that the secret passes through, in order
   * @param keySteps the positions that a short report shows, ascending
   */
  public record ShownRun(
      String name,
      Execution execution,
      String ending,
      int differing,
      int entry,
      List<Hop> flow,
      List<Integer> keySteps) {}

  /** One link of a flow, at the position of its transition; {@link #NONE} for an initial value. */
  public record Hop(int position, Label label) {}

  public Explanation withHelp(String other) {
    return with(message, flow, observations, story, other);
  }

  public Explanation withMessage(String other) {
    return with(other, flow, observations, story, help);
  }

  /** The same finding, with one more sentence before those on its runs. */
  public Explanation withNote(String sentence) {
    UnaryOperator<List<String>> add =
        rest -> Stream.concat(Stream.of(sentence), rest.stream()).toList();
    return with(message, flow, add.apply(observations), add.apply(story), help);
  }

  /** The same finding, with all its sentences and labels edited. */
  public Explanation reworded(UnaryOperator<String> edit) {
    return with(
        edit.apply(message),
        flow.stream().map(label -> new Label(label.span(), edit.apply(label.text()))).toList(),
        observations.stream().map(edit).toList(),
        story.stream().map(edit).toList(),
        edit.apply(help));
  }

  private Explanation with(
      String message, List<Label> flow, List<String> seen, List<String> story, String help) {
    return new Explanation(
        violation, message, cause, sink, source, flow, rule, seen, story, help, runs);
  }

  /** The track of a determinism, built in or written out. */
  public @Nullable Track track() {
    Part part = violation.part();
    Formula.Determinism determinism = part == null ? null : part.determinism();
    return determinism == null ? null : determinism.track();
  }

  /** The one place to point at: the sink, or else the source, or else the rule. */
  public @Nullable Span location() {
    if (sink != null) {
      return sink;
    }
    if (source != null) {
      return source;
    }
    return rule.isEmpty() ? null : rule.get(0).span();
  }

  /** Whether the key steps of the runs belong to several threads, so that their order matters. */
  public static boolean areInterleaved(List<ShownRun> runs) {
    return runs.stream()
            .flatMap(run -> run.keySteps.stream().map(run.execution.transitions()::get))
            .map(transition -> transition.step().thread())
            .distinct()
            .count()
        > 1;
  }

  /** Whether the value was written while another node was in force, which may have allowed it. */
  private boolean predatesItsNode() {
    return runs.stream().anyMatch(run -> run.differing != NONE && run.differing < run.entry);
  }
}
