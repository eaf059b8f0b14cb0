package dev.hyna.explain.story;

import dev.hyna.check.Violation;
import dev.hyna.explain.Wording;
import dev.hyna.explain.replay.NodeEntry;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Transition;
import dev.hyna.policy.Formula;
import dev.hyna.policy.Hypernode;
import dev.hyna.policy.Part;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Track;
import dev.hyna.program.Action;
import dev.hyna.source.Label;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Which rule is broken, and how the policy came to the node that has it. */
final class PolicyStory {
  private static final int LONGEST_FORMULA = 80;

  private final Violation violation;
  private final Phrases phrases;
  private final @Nullable NodeEntry entry;
  private final @Nullable Label entering;

  /** The run, if there is one, shows which step entered the node. */
  PolicyStory(Violation violation, Phrases phrases, @Nullable Execution run) {
    this.violation = violation;
    this.phrases = phrases;
    this.entry = NodeEntry.of(violation);
    this.entering =
        entry == null || run == null
            ? null
            : entering(run, NodeEntry.positionIn(run, violation), phrases);
  }

  private static Label entering(Execution run, int position, Phrases phrases) {
    Transition transition = run.transitions().get(position);
    return new Label(
        run.actionSpan(position), phrases.who(transition.step()) + " " + phrases.did(transition));
  }

  /** The end of a headline: the observer's level and the node, where there are several. */
  String when() {
    String level = violation.policy().level();
    return (level.isEmpty() ? "" : ", as seen at level " + Wording.code(level))
        + (violation.policy().nodes().size() == 1
            ? ""
            : " while the policy is in node " + Wording.code(violation.node()));
  }

  String rule() {
    Part part = violation.part();
    return part == null
        ? Wording.code("actions deterministic")
        : part.text().length() > LONGEST_FORMULA ? "the formula" : Wording.code(part.text());
  }

  List<Label> labels() {
    List<Label> labels = new ArrayList<>();
    Part part = violation.part();
    Span span = part == null || part.span() == null ? violation.node().span() : part.span();
    if (span != null) {
      labels.add(
          new Label(
              span,
              "rule: "
                  + (part == null
                      ? rule() + " fails in this node"
                      : part.builtInTrack() == null
                          ? "this formula fails"
                          : "broken for " + Wording.code(part.builtInTrack()))));
    }
    if (entering != null) {
      labels.add(
          new Label(
              entering.span(),
              entering.text() + ", entering node " + Wording.code(violation.node())));
    }
    return labels;
  }

  /** How the policy came to the node, then what happened there, then the rule that this breaks. */
  List<String> around(List<String> events) {
    List<String> story = new ArrayList<>();
    if (entry != null) {
      String cause =
          entering == null
              ? "the action " + Wording.code(violation.history().get(entry.action()))
              : entering.text() + " at " + phrases.at(entering.span()) + ", which";
      story.add(
          Phrases.sentence(
              cause
                  + " took the policy from node "
                  + Wording.code(entry.from())
                  + " to node "
                  + Wording.code(violation.node())
                  + freed(entry.from())));
      ignoredAction(entry)
          .ifPresent(
              action ->
                  story.add(
                      "Node "
                          + Wording.code(violation.node())
                          + " has no `on` for "
                          + Wording.code(action)
                          + ", so the policy stays there."));
    }
    story.addAll(events);
    Formula.Secrecy secrecy = violation.part() == null ? null : violation.part().secrecy();
    boolean isWhole = secrecy != null && !violation.policy().isWritten();
    story.add(
        "This breaks "
            + (isWhole ? "policy " + Wording.code(violation.policy()) : rule() + owner())
            + demand()
            + ".");
    return List.copyOf(story);
  }

  /**
   * A later action that a reader would expect to move the policy, as it moves it from the node
   * before.
   */
  private Optional<Action> ignoredAction(NodeEntry entered) {
    return violation.history().stream()
        .skip(entered.action() + 1L)
        .filter(
            action ->
                violation.node().edgeFor(action) == null
                    && violation.policy().next(entered.from(), action).index()
                        != violation.node().index()
                    && entered.from().edgeFor(action) != null)
        .findFirst();
  }

  private String owner() {
    PolicyAutomaton policy = violation.policy();
    if (!policy.isWritten()) {
      return policy.name().equals("default")
          ? " of the default policy"
          : " of policy " + Wording.code(policy);
    }
    return " of node "
        + Wording.code(violation.node())
        + (entry == null && policy.nodes().size() > 1 ? ", in which the policy starts" : "");
  }

  /** What the action has allowed or forbidden. */
  private String freed(Hypernode before) {
    List<Track> now = watched(violation.node());
    List<String> free =
        watched(before).stream()
            .filter(track -> !isWatched(track, violation.node()))
            .map(Wording::code)
            .toList();
    if (!free.isEmpty() && !now.isEmpty()) {
      return ": now "
          + Wording.list(free)
          + " may show secrets, but "
          + Wording.list(now.stream().map(Wording::code).toList())
          + " may not";
    }
    return "";
  }

  /** Whether a node reads the track, or any cell of it. */
  static boolean isWatched(Track track, Hypernode node) {
    return watched(node).stream()
        .anyMatch(
            other ->
                other.equals(track)
                    || (other instanceof Track.Cells a
                        && track instanceof Track.Cells b
                        && !Collections.disjoint(a.cells(), b.cells())));
  }

  private static List<Track> watched(Hypernode node) {
    return node.parts().stream()
        .flatMap(part -> part.formula().tracks().stream())
        .distinct()
        .toList();
  }

  private String demand() {
    Part part = violation.part();
    if (part == null) {
      return ": which action comes next, if any, may depend only on the actions so far";
    }
    Formula.Secrecy secrecy = part.secrecy();
    if (secrecy != null) {
      return ", which demands that "
          + Objects.requireNonNullElse(violation.policy().definition(), secrecy.definition())
              .promise();
    }
    Formula.Determinism determinism = part.determinism();
    if (determinism == null) {
      return ": it must be true of every slice in which that node is in force";
    }
    String same =
        ": "
            + Wording.code(determinism.track())
            + (determinism.track() instanceof Track.Outputs ? " must get" : " must go through")
            + " the same values in the same order in all runs"
            + (violation.history().isEmpty() && violation.closer().isEnd()
                ? ""
                : " with the same actions so far");
    return same
        + switch (determinism.form()) {
          case OD -> ". A run may stop partway through them, but not show others";
          case STRICT -> ". Every run must show the whole sequence";
          case DONE_IS_LONGEST, NONINTERFERENCE ->
              violation.reason() == Violation.Difference.STALLING
                  ? ". As this program never finishes, no run may hold the next value back for ever either"
                  : ". Only a run that hangs or crashes may stop partway";
        };
  }
}
