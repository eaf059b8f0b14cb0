package dev.hyna.explain;

import dev.hyna.check.Violation;
import dev.hyna.kripke.Execution;
import dev.hyna.policy.Formula;
import dev.hyna.policy.Letter;
import dev.hyna.policy.Part;
import dev.hyna.policy.Track;
import dev.hyna.source.Label;
import dev.hyna.source.Span;
import java.util.List;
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
 * @param story sentences on how the policy came to this node and what then went wrong
 * @param differingLetter where the two words of a determinism part company, from 0; else {@link
 *     #NONE}
 */
public record Explanation(
    Violation violation,
    String message,
    @Nullable Cause cause,
    @Nullable Span sink,
    @Nullable Span source,
    List<Label> flow,
    List<Label> rule,
    List<String> story,
    String help,
    List<ShownRun> runs,
    int differingLetter) {
  /** In place of a position that does not exist. */
  public static final int NONE = -1;

  /**
   * One replayed run of the whole program, under the name of its variable. Positions count the
   * execution's transitions from 0.
   *
   * @param words what each track of the part spells in the failing slice
   * @param ending how its segment ends, such as "finishes" or "loops for ever at line 5"
   * @param differing the transition that made the first differing letter, or the differing action;
   *     it may lie in an earlier slice
   * @param entry the transition whose action entered the node
   * @param flow the steps of this run that the secret passes through, in order
   * @param keySteps the positions that a report must not fold, ascending
   */
  public record ShownRun(
      String name,
      Execution execution,
      List<Word> words,
      String ending,
      int differing,
      int entry,
      List<Hop> flow,
      List<Integer> keySteps) {}

  /** What a track spells in one segment. */
  public record Word(Track track, List<Letter> letters) {}

  /** One link of a flow, at the position of its transition; {@link #NONE} for an initial value. */
  public record Hop(int position, Label label) {}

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
}
