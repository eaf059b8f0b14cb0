package dev.hyna.explain.story;

import dev.hyna.check.Violation;
import dev.hyna.explain.Cause;
import dev.hyna.explain.Explanation;
import dev.hyna.explain.StepText;
import dev.hyna.explain.Wording;
import dev.hyna.explain.cause.Diagnosis;
import dev.hyna.explain.cause.Event;
import dev.hyna.explain.cause.PairInputs;
import dev.hyna.explain.cause.Scene;
import dev.hyna.explain.cause.Trail;
import dev.hyna.explain.replay.NodeEntry;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Transition;
import dev.hyna.policy.Hypernode;
import dev.hyna.program.Action;
import dev.hyna.program.Cell;
import dev.hyna.program.Step;
import dev.hyna.program.Value;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The headline and the story of a finding in code. They claim only what the two runs show. */
final class Narrative {
  private final Scene scene;
  private final Diagnosis diagnosis;
  private final Phrases phrases;
  private final Situation situation;
  private final boolean actions;

  /** The track, and the secret or other input that the trail begins at. */
  private final String track;

  private final String origin;

  Narrative(Situation situation) {
    this.situation = situation;
    this.scene = situation.scene();
    this.diagnosis = situation.diagnosis();
    this.phrases = situation.phrases();
    this.actions = scene.breach.determinism() == null;
    this.track = situation.subject();
    Trail trail = diagnosis.trail();
    this.origin =
        trail == null
            ? "a secret"
            : (diagnosis.hasSource() ? "the secret " : "the unlabelled input ")
                + Wording.code(Objects.requireNonNull(trail.first().cell));
  }

  String headline() {
    String shows = actions ? "which action comes next" : "what " + track + " shows";
    return switch (diagnosis.cause()) {
      case EXPLICIT ->
          situation.isWatchedSecret()
              ? "the policy watches " + origin + " itself"
              : origin + " flows into " + (situation.isChannel() ? "the channel " : "") + track;
      case IMPLICIT ->
          origin
              + " decides "
              + (situation.isReordered() ? "the order of the values of " + track : shows);
      case TERMINATION ->
          (diagnosis.trail() != null
                  ? origin
                  : situation.inversion() != null ? "the schedule" : "an input")
              + " decides whether "
              + (actions
                  ? "the next action ever comes"
                  : situation.isChannel()
                      ? track + " ever gets its next value"
                      : track + " ever changes");
      case RACE ->
          situation.isCut()
              ? track + " changes for ever, so its runs never have the same length"
              : (diagnosis.trail() != null
                      ? origin
                      : situation.inversion() != null ? "the schedule" : "an unlabelled input")
                  + " decides "
                  + shows;
    };
  }

  List<String> story() {
    List<String> story = new ArrayList<>();
    story.add(Phrases.sentence(deed()));
    if (diagnosis.hasSource()
        && scene.breach.violation().history().stream().anyMatch(Action::released)) {
      story.add(
          "What was released earlier is the same in both runs, so this reveals more than was released.");
    }
    if (!situation.holdUps().isEmpty()) {
      story.add(holdUps());
    }
    if (diagnosis.hasSource() && closersReleaseDifferentValues()) {
      story.add(
          "The runs also differ in the value that the next action releases, but that counts as known only after the action.");
    }
    if (situation.isLeftOver()) {
      story.add(leftOver());
    }
    if (diagnosis.cause() == Cause.EXPLICIT && situation.inversion() != null) {
      story.add(Phrases.sentence(raceOrder()));
    }
    Window window = situation.window();
    if (window != null) {
      story.add(window.story(scene, phrases));
    }
    story.add(
        "So "
            + contrast()
            + (scene.breach.isStalled(0) ? ". The first can go on like that for ever." : "."));
    if (diagnosis.cause() == Cause.RACE && !situation.isCut()) {
      story.add(
          "That fails even without a secret, since whoever can sway "
              + (diagnosis.trail() == null ? "the schedule" : "that input")
              + " could send a message this way.");
    }
    return story;
  }

  String contrast() {
    return Observation.contrast(scene.breach, scene.shown, scene.difference, this::runWithInput);
  }

  private String deed() {
    Step sink = diagnosis.sink().event().step;
    if (sink == null) {
      return track + " starts with any value, before the program has done anything";
    }
    Scene.Spot stuck = diagnosis.stuck();
    if (stuck != null) {
      return (diagnosis.trail() == null ? raceOrder() + ". Then " : "because of " + origin + ", ")
          + scene.name(stuck.side())
          + switch (stuck.event().kind) {
            case CRASH -> " crashes";
            case WAIT -> " waits for ever";
            default -> " stays in the loop";
          }
          + " at "
          + phrases.at(stuck.event().span)
          + " and never gets to "
          + phrases.at(sink);
    }
    if (diagnosis.cause() == Cause.EXPLICIT) {
      return carrying(sink);
    }
    if (situation.isCut()) {
      return track + " never settles, so a run is compared with itself cut short at every length";
    }
    if (diagnosis.trail() == null) {
      return diagnosis.cause() == Cause.RACE ? raceOrder() : "the runs differ in their secrets";
    }
    return (diagnosis.cause() == Cause.RACE
            ? "no secret makes the difference: "
            : actions
                ? ""
                : "no secret is "
                    + (situation.isChannel() ? "sent" : "assigned")
                    + " to "
                    + track
                    + ", but ")
        + steering();
  }

  private String carrying(Step sink) {
    Trail trail = Objects.requireNonNull(diagnosis.trail());
    Event end = trail.last();
    Span shown = diagnosis.sink().event().span;
    Set<String> through = new LinkedHashSet<>();
    boolean copied = true;
    for (Trail.Link link : trail.links().subList(1, trail.links().size())) {
      Cell cell = link.event().cell;
      copied &= link.event().copies();
      if (cell != null
          && !cell.equals(end.cell)
          && !cell.equals(trail.first().cell)
          && StepText.isDeclared(cell.variable())) {
        through.add(Wording.code(cell));
      }
    }
    String target = end.cell == null ? track : Wording.code(end.cell);
    String deed =
        trail.links().size() == 1
            ? "took in " + origin
            : copied
                ? "copied " + origin + " into " + target
                : "derived " + (situation.isChannel() ? "an output" : target) + " from " + origin;
    Step writer = Objects.requireNonNullElse(end.step, sink);
    return phrases.who(writer)
        + " "
        + ownAction(writer)
        + deed
        + (copied ? " at " + phrases.at(end.span) : " (" + phrases.at(end.span) + ")")
        + (through.isEmpty() ? "" : ", by way of " + Wording.list(through))
        + (end.span.equals(shown)
            ? ""
            : ". The observer sees only the sequence of values, which first differs at "
                + phrases.at(shown));
  }

  /** The action that the sink's thread took between the node's entry and the sink, if any. */
  private String ownAction(Step sink) {
    int side = diagnosis.sink().side();
    int entry = NodeEntry.positionIn(scene.onward.get(side), scene.breach.violation());
    int position = diagnosis.sink().event().position;
    if (entry == Explanation.NONE) {
      return "";
    }
    if (position < entry) {
      return "had earlier ";
    }
    for (int at = position - 1; at > entry; at--) {
      Transition transition = scene.steps(side).get(at);
      if (transition.action() != null && transition.step().thread() == sink.thread()) {
        return "then " + phrases.did(transition) + " at " + phrases.at(transition.step()) + " and ";
      }
    }
    return "then ";
  }

  private String steering() {
    Trail.Link link = Objects.requireNonNull(diagnosis.trail()).steering();
    Span sink = diagnosis.sink().event().span;
    if (link == null) {
      return diagnosis.cause() == Cause.RACE
          ? origin
              + " reaches "
              + track
              + " at "
              + phrases.at(sink)
              + ", and the two runs get different values for it"
          : "the runs differ in " + origin + ", which changes what happens at " + phrases.at(sink);
    }
    if (link.via() == Trail.Via.INDEX && link.event().span.equals(sink) && !actions) {
      return origin + " picks which array element " + phrases.at(sink) + " uses";
    }
    String what =
        link.via() == Trail.Via.INDEX
            ? " picks an array element"
            : link.event().kind == Event.Kind.WAIT ? " steers the wait" : " steers the test";
    return origin
        + what
        + " at "
        + phrases.at(link.event().span)
        + ", and so decides "
        + consequence(sink);
  }

  private String consequence(Span sink) {
    Trail trail = Objects.requireNonNull(diagnosis.trail());

    if (actions) {
      return "whether the action at " + phrases.at(sink) + " comes next";
    }
    if (situation.isReordered()) {
      return "which thread gets to " + track + " first";
    }
    if (!trail.last().span.equals(sink)) {
      return "what happens on the way to " + phrases.at(sink);
    }
    return switch (trail.links().get(trail.links().size() - 1).via()) {
      case BRANCH -> "whether " + phrases.at(sink) + " runs";
      case WAIT -> "when " + phrases.at(sink) + " runs, if at all";
      case INDEX -> "which element " + phrases.at(sink) + " uses";
      case VALUE -> "what " + phrases.at(sink) + (situation.isChannel() ? " outputs" : " writes");
    };
  }

  private String raceOrder() {
    String lead =
        !scene.shown.hasEqualSecrets()
            ? "the runs differ in their secrets"
            : PairInputs.hasSecrets(scene.breach.program())
                ? "the secrets are the same in both runs"
                : "no secret is involved";
    Inversion inversion = situation.inversion();
    if (inversion == null || (situation.window() != null && diagnosis.cause() == Cause.RACE)) {
      return lead;
    }
    Step first = inversion.step(scene, 0);
    Step second = inversion.step(scene, 1);
    return lead
        + ", and the schedules differ. In "
        + scene.name(0)
        + ", "
        + phrases.who(first)
        + " gets to "
        + phrases.apart(first, second)
        + " first; in "
        + scene.name(1)
        + ", "
        + phrases.who(second)
        + " gets to "
        + phrases.apart(second, first)
        + " first"
        + (!actions && (first.acts() || second.acts())
            ? ". The observer sees whether a change comes before or after an action"
            : "");
  }

  private String holdUps() {
    StringJoiner clauses = new StringJoiner("; ");
    for (Scene.Spot wait : situation.holdUps()) {
      clauses.add(
          "in "
              + scene.name(wait.side())
              + ", the wait at "
              + phrases.at(wait.event().span)
              + " holds "
              + phrases.who(Objects.requireNonNull(wait.event().step))
              + " back");
    }
    return Phrases.sentence(clauses.toString());
  }

  private boolean closersReleaseDifferentValues() {
    int slice = scene.breach.slice();
    return !actions
        && !scene.breach.violation().closer().isEnd()
        && !scene.shown.p().actions().get(slice).equals(scene.shown.q().actions().get(slice));
  }

  private String leftOver() {
    Scene.Spot sink = diagnosis.sink();
    Execution run = scene.onward.get(sink.side());
    Violation violation = scene.breach.violation();
    Hypernode then = NodeEntry.nodeAfter(run, sink.event().position, violation.policy());
    Transition opening = run.transitions().get(run.segmentStart(scene.breach.slice()) - 1);

    int entry = NodeEntry.positionIn(run, violation);
    int opens = run.segmentStart(scene.breach.slice()) - 1;
    boolean again =
        entry != Explanation.NONE
            && entry != opens
            && run.transitions().get(entry).move().equals(opening.move());
    String lead =
        situation.isAllowedEarlier()
            ? "Node "
                + Wording.code(then)
                + " allowed that at the time. But the value is left over: it"
            : situation.isOd()
                ? "So far `od` is not broken, since a run that shows fewer values might just be slower. But the value is left over: it"
                : "The value is left over: it";
    return lead
        + " was still in "
        + track
        + " when "
        + phrases.who(opening.step())
        + " "
        + phrases.did(opening)
        + (again ? " again" : "")
        + " at "
        + phrases.at(opening.step())
        + ". That action begins slice "
        + scene.breach.slice()
        + ", which all runs must begin with the same value of "
        + track
        + ".";
  }

  /** A run's name, with its value of the input where the runs differ in it. */
  private String runWithInput(int side) {
    Trail trail = diagnosis.trail();
    Value own = trail == null ? null : inputIn(trail, side);
    Value other = trail == null ? null : inputIn(trail, 1 - side);
    return scene.name(side)
        + (trail == null || own == null || other == null || own.equals(other)
            ? ""
            : " (" + Wording.code(Objects.requireNonNull(trail.first().cell)) + " = " + own + ")");
  }

  private @Nullable Value inputIn(Trail trail, int side) {
    Event input = trail.first();
    if (input.kind == Event.Kind.START) {
      return scene.onward.get(side).initial().value(Objects.requireNonNull(input.cell));
    }
    int position =
        side == trail.side() ? input.position : scene.partner(trail.side(), input.position);
    return position == Explanation.NONE ? null : scene.steps(side).get(position).move().input();
  }
}
