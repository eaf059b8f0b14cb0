package dev.hyna.explain;

import dev.hyna.policy.Formula;
import dev.hyna.policy.Track;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A diagnosis, with the facts about it that decide how it is worded.
 *
 * @param inversion where the schedules differ, if they and no secret make the difference
 */
record Situation(
    Scene scene,
    Diagnosis diagnosis,
    Voice voice,
    @Nullable Inversion inversion,
    @Nullable Window window) {
  static Situation of(Scene scene, Diagnosis diagnosis) {
    boolean bySchedule =
        diagnosis.cause() == Cause.EXPLICIT
            ? scene.shown.hasEqualSecrets()
            : diagnosis.trail() == null && diagnosis.cause() != Cause.IMPLICIT;
    Inversion inversion = bySchedule ? Inversion.of(scene) : null;
    Window window =
        inversion != null && diagnosis.trail() == null
            ? inversion.window(scene)
            : Window.along(scene, diagnosis);
    return new Situation(
        scene,
        diagnosis,
        new Voice(scene.failure.program(), diagnosis.sink().event().span),
        inversion,
        window);
  }

  /** What the observer watches. */
  String subject() {
    return scene.failure.determinism() == null
        ? "the next action"
        : Voice.code(scene.failure.tracks().get(0));
  }

  /** Whether different threads make the first differing letters. */
  boolean isReordered() {
    Difference difference = scene.difference;
    return scene.failure.determinism() != null
        && difference.inP() != Finding.NONE
        && difference.inQ() != Finding.NONE
        && !difference.isInherited()
        && scene.steps(0).get(difference.inP()).step().thread()
            != scene.steps(1).get(difference.inQ()).step().thread();
  }

  boolean isOd() {
    Formula.Determinism determinism = scene.failure.determinism();
    return determinism != null && determinism.form() == Formula.Form.OD;
  }

  boolean isChannel() {
    return scene.failure.determinism() != null
        && scene.failure.tracks().get(0) instanceof Track.Outputs;
  }

  boolean isWatchedSecret() {
    return diagnosis.cause() == Cause.EXPLICIT
        && Objects.requireNonNull(diagnosis.trail()).links().size() == 1;
  }

  boolean isLeftOver() {
    return scene.difference.isInherited()
        && scene.failure.slice() > 0
        && diagnosis.sink().event().step != null;
  }

  boolean isAllowedEarlier() {
    Scene.Spot sink = diagnosis.sink();
    return !PolicySide.isWatched(
        scene.failure.tracks().get(0),
        Entry.nodeAfter(
            scene.onward.get(sink.side()),
            sink.event().position,
            scene.failure.violation().policy()));
  }

  /**
   * Whether the short run would go on to another letter, and is short only because every length is
   * compared.
   */
  boolean isCut() {
    int side = scene.difference.shortSide();
    return diagnosis.cause() == Cause.RACE
        && scene.failure.determinism() != null
        && side != Finding.NONE
        && scene.failure.violation().closer().isEnd()
        && !scene.failure.isStalled(side)
        && scene.sequels.get(side).fate() == Sequel.Fate.SHOWS_MORE;
  }
}
