package dev.hyna.explain.story;

import dev.hyna.explain.Cause;
import dev.hyna.explain.Wording;
import dev.hyna.explain.cause.Diagnosis;
import dev.hyna.explain.cause.Event;
import dev.hyna.explain.cause.Scene;
import dev.hyna.kripke.Transition;
import dev.hyna.policy.Formula;
import dev.hyna.program.Action;
import java.util.List;
import java.util.Objects;

/** One line of help that fits the cause, and promises no more than to deal with the runs shown. */
final class Advice {
  private final Situation situation;
  private final Scene scene;
  private final Diagnosis diagnosis;
  private final Phrases phrases;
  private final String track;

  Advice(Situation situation) {
    this.situation = situation;
    this.scene = situation.scene();
    this.diagnosis = situation.diagnosis();
    this.phrases = situation.phrases();
    this.track = situation.subject();
  }

  String text() {
    Window window = situation.window();
    if (diagnosis.cause() == Cause.TERMINATION) {
      return terminationHelp();
    }
    if (situation.isCut()) {
      return "for a track that never settles, use `noninterference` or `od`, which let one run stop earlier than another";
    }
    if (window != null && !scene.difference.isInherited()) {
      return "keep other threads out between "
          + window.span(phrases)
          + ", for instance with a lock that they all take";
    }
    if (diagnosis.cause() == Cause.RACE) {
      return situation.inversion() == null
          ? "label the input: `public` if the observer may know it, so that only runs that agree on it are compared"
          : "fix the order of the two steps, by making one wait for the other; a lock alone leaves the order open";
    }
    if (situation.isWatchedSecret()) {
      return "watch only what the observer sees, and leave secrets out of the formula";
    }
    if (situation.isLeftOver() && situation.isAllowedEarlier()) {
      return "reset "
          + track
          + " before "
          + (scene.breach.program().threads().size() > 1 ? "any thread can take " : "")
          + "the action that enters node "
          + Wording.code(scene.breach.violation().node());
    }
    if (diagnosis.cause() == Cause.IMPLICIT) {
      return (scene.breach.determinism() == null
              ? "take the same actions"
              : situation.isReordered()
                  ? "let the threads reach " + track + " in the same order"
                  : "give " + track + " the same values")
          + " whatever the secret is; if what the secret decides here may be public, compute it with `declassify(...)` first";
    }
    List<Action> taken = scene.shown.get(diagnosis.sink().side()).actions();
    if (taken.size() > scene.breach.slice() && taken.get(scene.breach.slice()).released()) {
      List<Transition> run = scene.shown.get(diagnosis.sink().side()).transitions();
      return "if this is the value that "
          + phrases.at(run.get(run.size() - 1).step())
          + " releases, move "
          + phrases.at(diagnosis.sink().event().span)
          + " after it";
    }
    return scene.breach.violation().policy().nodes().stream()
            .anyMatch(node -> !PolicyStory.isWatched(scene.breach.tracks().get(0), node))
        ? "let "
            + phrases.at(diagnosis.sink().event().span)
            + " run only while the policy is in a node that does not watch "
            + track
        : "keep the secret out of "
            + track
            + ", or release the value with `declassify` first if it is meant to be seen";
  }

  private String terminationHelp() {
    Event stuck = Objects.requireNonNull(diagnosis.stuck()).event();
    Formula.Determinism determinism = scene.breach.determinism();
    return switch (stuck.kind) {
          case CRASH -> "rule out the run error at " + phrases.at(stuck.span);
          case WAIT -> "make sure that the wait at " + phrases.at(stuck.span) + " ends";
          default -> "make sure that the loop at " + phrases.at(stuck.span) + " ends";
        }
        + (determinism != null && determinism.form() == Formula.Form.STRICT
            ? "; or check "
                + Wording.code("noninterference(" + determinism.track() + ")")
                + ", which excuses runs that never finish"
            : " in every run");
  }
}
