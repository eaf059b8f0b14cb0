package dev.hyna.explain.story;

import dev.hyna.explain.Alignment;
import dev.hyna.explain.StepText;
import dev.hyna.explain.Wording;
import dev.hyna.explain.cause.Diagnosis;
import dev.hyna.explain.cause.Event;
import dev.hyna.explain.cause.Scene;
import dev.hyna.explain.cause.Trail;
import dev.hyna.explain.replay.NodeEntry;
import dev.hyna.kripke.Transition;
import dev.hyna.program.Cell;
import dev.hyna.program.Origin;
import dev.hyna.program.Step;
import dev.hyna.program.Variable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Another thread steps in between two steps of one thread, and the failure rests on that.
 *
 * @param position where the intruding step stands in its run
 * @param why what the intrusion achieves, as the end of a sentence
 */
record Window(int side, int position, Step opens, Step closes, String why) {
  private static final int FARTHEST_BACK = 300;

  /**
   * Looks along the flow for a value caught before it is overwritten, or for a test that has gone
   * stale.
   */
  static @Nullable Window along(Scene scene, Diagnosis diagnosis) {
    Trail trail = diagnosis.trail();
    if (trail == null || scene.breach.program().threads().size() == 1) {
      return null;
    }
    Window window = null;
    List<Trail.Link> links = trail.links();
    for (int i = links.size() - 1;
        i > Math.max(0, links.size() - FlowLabels.MOST_HOPS) && window == null;
        i--) {
      Event write = links.get(i - 1).event();
      if (write.kind == Event.Kind.ASSIGNMENT && links.get(i).via() == Trail.Via.VALUE) {
        window = caught(scene, trail.side(), write, links.get(i).event().position);
      }
    }
    Scene.Spot sink = diagnosis.sink();
    if (window == null) {
      window = stale(scene, sink);
    }
    if (window == null && scene.difference.isInherited()) {
      window =
          caught(
              scene,
              sink.side(),
              sink.event(),
              scene.onward.get(sink.side()).segmentStart(scene.breach.slice()) - 1);
    }
    return window != null
        ? window
        : interrupted(scene.steps(sink.side()), sink.side(), sink.event().position);
  }

  /**
   * A thread is interrupted between loading a variable and storing it, and another thread writes it
   * meanwhile. Minimising has joined the turns that it could, so the failure rests on what is left.
   */
  private static @Nullable Window interrupted(List<Transition> run, int side, int end) {
    Map<Integer, Integer> last = new HashMap<>();
    for (int position = Math.max(0, end - FARTHEST_BACK); position <= end; position++) {
      Step closes = run.get(position).step();
      Integer before = last.put(closes.thread(), position);
      if (before == null || closes.origin().kind() == Origin.Kind.WAIT) {
        continue;
      }
      Step opens = run.get(before).step();
      for (int between = before + 1; between < position; between++) {
        for (Variable variable : Accesses.of(run.get(between).step()).stored()) {
          if (StepText.isDeclared(variable)
              && !run.get(between).step().acts()
              && Accesses.of(opens).loaded().contains(variable)
              && Accesses.of(closes).stored().contains(variable)) {
            return new Window(side, between, opens, closes, lostUpdate(variable));
          }
        }
      }
    }
    return null;
  }

  /**
   * One thread's write is seen by another's step, before the writer overwrites it or after the
   * reader's own write.
   */
  private static @Nullable Window caught(Scene scene, int side, Event write, int seenAt) {
    List<Transition> run = scene.steps(side);
    Step writer = write.step;
    Cell cell = write.cell;
    if (writer == null
        || cell == null
        || seenAt >= run.size()
        || run.get(seenAt).step().thread() == writer.thread()) {
      return null;
    }
    Step reader = run.get(seenAt).step();
    Step overwrite = new Lookahead(scene, side, write).overwrite(seenAt);
    if (overwrite != null) {
      return new Window(
          side, seenAt, writer, overwrite, "before " + Wording.code(cell) + " is overwritten");
    }
    Step own = scene.dependences(side).lastWriteBefore(write.position, cell).step;
    return own != null
            && own.thread() == reader.thread()
            && isUnbroken(run, write.position, reader.thread())
        ? new Window(
            side, write.position, own, reader, "and replaces the value of " + Wording.code(cell))
        : null;
  }

  /** Whether the thread was not merely waiting for the threads that it started. */
  private static boolean isUnbroken(List<Transition> run, int position, int thread) {
    Step previous = previous(run, position, thread);
    return previous != null && previous.origin().kind() != Origin.Kind.CONTROL;
  }

  private static @Nullable Step previous(List<Transition> run, int position, int thread) {
    for (int at = position - 1; at >= 0; at--) {
      if (run.get(at).step().thread() == thread) {
        return run.get(at).step();
      }
    }
    return null;
  }

  /**
   * Between the test that guards the sink and the sink, another thread changes what was tested or
   * enters the node.
   */
  private static @Nullable Window stale(Scene scene, Scene.Spot sink) {
    Step use = sink.event().step;
    List<Transition> run = scene.steps(sink.side());
    int entry = NodeEntry.positionIn(scene.onward.get(sink.side()), scene.breach.violation());
    Event test = sink.event().branch();
    if (test == null || test.values.isEmpty()) {
      test = sink.event().lastWait();
    }
    if (use == null || test == null || test.step == null || test.step.thread() != use.thread()) {
      return null;
    }
    for (int position = test.position + 1; position < sink.event().position; position++) {
      if (run.get(position).step().thread() == use.thread()) {
        continue;
      }
      List<Cell> changes = run.get(position).changes();
      for (Event tested : test.values) {
        if (tested.cell != null
            && changes.contains(tested.cell)
            && StepText.isDeclared(tested.cell.variable())) {
          return new Window(
              sink.side(),
              position,
              test.step,
              use,
              "and changes " + Wording.code(tested.cell) + " after it was tested");
        }
      }
      if (position == entry && !test.values.isEmpty()) {
        return new Window(
            sink.side(),
            position,
            test.step,
            use,
            "and changes the node after the test was passed");
      }
    }
    return null;
  }

  static String lostUpdate(Variable variable) {
    return "and updates "
        + Wording.code(variable)
        + ", which the other thread has already read and then overwrites: a lost update";
  }

  String span(Phrases phrases) {
    return phrases.both(opens, closes) + " of " + phrases.who(opens);
  }

  String story(Scene scene, Phrases phrases) {
    Step intruder = scene.steps(side).get(position).step();
    boolean loops =
        closes.origin().span().file().equals(opens.origin().span().file())
            && closes.origin().span().line() < opens.origin().span().line()
            && Objects.equals(opens.origin().call(), closes.origin().call());
    String when =
        loops
            ? "after "
                + phrases.who(opens)
                + " has run "
                + phrases.at(opens)
                + ", and before its loop comes back to "
                + phrases.at(closes)
            : "between " + span(phrases);
    boolean inBoth = scene.rows.stream().allMatch(Alignment.Row::isShared);
    return "The schedule matters: in "
        + (inBoth ? "both runs" : scene.name(side))
        + ", "
        + phrases.who(intruder)
        + " steps in "
        + when
        + ". It runs "
        + phrases.at(intruder)
        + " "
        + why
        + ".";
  }
}
