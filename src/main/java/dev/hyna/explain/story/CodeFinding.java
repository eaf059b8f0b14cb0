package dev.hyna.explain.story;

import dev.hyna.explain.Explanation;
import dev.hyna.explain.cause.Diagnosis;
import dev.hyna.explain.cause.Event;
import dev.hyna.explain.cause.Scene;
import dev.hyna.explain.cause.Trail;
import dev.hyna.explain.replay.Breach;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Two runs of code, diagnosed.
 *
 * @param caveat what could not be settled; it ends the story
 */
public record CodeFinding(Scene scene, Diagnosis diagnosis, @Nullable String caveat) {
  /** What the observer sees in the two runs, as a clause. */
  public String contrast() {
    return new Narrative(Situation.of(scene, diagnosis)).contrast();
  }

  public Explanation finding() {
    Breach breach = scene.breach;
    Event sink = diagnosis.sink().event();
    Situation situation = Situation.of(scene, diagnosis);
    Phrases phrases = situation.phrases();
    Window window = situation.window();
    FlowLabels flow =
        new FlowLabels(
            scene, diagnosis, diagnosis.trail() == null ? situation.inversion() : null, phrases);
    if (window != null) {
      flow.add(window, phrases);
    }
    List<Scene.Spot> holdUps = situation.holdUps();
    holdUps.forEach(wait -> flow.addHoldUp(wait, phrases));
    PolicyStory policy =
        new PolicyStory(breach.violation(), phrases, scene.shown.get(diagnosis.sink().side()));
    Narrative narrative = new Narrative(situation);
    List<String> story = new ArrayList<>(policy.around(narrative.story()));
    if (caveat != null) {
      story.add(caveat);
    }
    List<Explanation.ShownRun> runs = new ArrayList<>();
    for (int side = 0; side < 2; side++) {
      List<Integer> keys = new ArrayList<>();
      flow.hops(side).forEach(hop -> keys.add(hop.position()));
      if (window != null && window.side() == side) {
        keys.add(window.position());
      }
      for (Scene.Spot wait : holdUps) {
        if (wait.side() == side) {
          keys.add(wait.event().position);
        }
      }
      int differing = scene.difference.position(side);
      if (side == diagnosis.sink().side()) {
        differing = sink.position;
      }
      runs.add(
          ShownRuns.of(
              breach,
              side,
              scene.shown.get(side),
              Observation.ending(scene, side),
              differing,
              flow.hops(side),
              keys));
    }
    Trail trail = diagnosis.trail();
    return new Explanation(
        ShownRuns.into(breach.violation(), runs),
        narrative.headline() + policy.when(),
        diagnosis.cause(),
        sink.step == null ? null : sink.span,
        trail != null && diagnosis.hasSource() ? trail.first().span : null,
        flow.labels(),
        policy.labels(),
        List.copyOf(story),
        new Advice(situation).text(),
        List.copyOf(runs),
        scene.difference.letter());
  }
}
