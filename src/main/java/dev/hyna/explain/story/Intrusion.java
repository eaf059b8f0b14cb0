package dev.hyna.explain.story;

import dev.hyna.explain.Alignment;
import dev.hyna.explain.StepText;
import dev.hyna.explain.cause.Counterexample;
import dev.hyna.explain.cause.Diagnosis;
import dev.hyna.explain.cause.Event;
import dev.hyna.explain.cause.FlowPath;
import dev.hyna.explain.replay.NodeEntry;
import dev.hyna.explain.replay.RunTail;
import dev.hyna.flow.Footprint;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import dev.hyna.program.Cell;
import dev.hyna.program.Origin;
import dev.hyna.program.Step;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Another thread steps in between two steps of one thread, and the failure rests on that. In {@code
 * { t := h; t := 0; } || { output(t); }}, the output intrudes between the two assignments.
 *
 * @param position where the intruding step stands in its run
 * @param why what the intrusion achieves, as the end of a sentence
 */
record Intrusion(int side, int position, Step opens, Step closes, String why) {
  private static final int FARTHEST = 300;

  /**
   * Looks along the flow for a value caught before it is overwritten, or for a test that has gone
   * stale.
   */
  static @Nullable Intrusion along(Counterexample example, Diagnosis diagnosis) {
    FlowPath path = diagnosis.path();
    if (path == null || example.check.program().threads().size() == 1) {
      return null;
    }
    Intrusion intrusion = null;
    List<FlowPath.Link> links = path.links();
    for (int i = links.size() - 1;
        i > Math.max(0, links.size() - FlowLabels.MOST_HOPS) && intrusion == null;
        i--) {
      Event write = links.get(i - 1).event();
      if (write.kind == Event.Kind.ASSIGNMENT && links.get(i).via() == FlowPath.Via.VALUE) {
        intrusion = caught(example, path.side(), write, links.get(i).event().position);
      }
    }
    Counterexample.Spot sink = diagnosis.sink();
    if (intrusion == null) {
      intrusion = stale(example, sink);
    }
    if (intrusion == null && example.difference.isInherited()) {
      intrusion =
          caught(
              example,
              sink.side(),
              sink.event(),
              example.onward.get(sink.side()).segmentStart(example.check.slice()) - 1);
    }
    return intrusion != null
        ? intrusion
        : interrupted(example.steps(sink.side()), sink.side(), sink.event().position);
  }

  /** Where the step at a position falls between two uses of a cell by another thread. */
  static @Nullable Intrusion around(
      List<Transition> run, int side, int position, int thread, Cell cell) {
    Transition opens = nearestUse(run, position, -1, thread, cell);
    Transition closes = nearestUse(run, position, 1, thread, cell);
    if (opens == null || closes == null || opens.step().from() == closes.step().from()) {
      return null;
    }
    String why =
        isLostUpdate(opens, run.get(position), closes, cell)
            ? "and updates "
                + name(run, cell)
                + ", which the other thread has already read and then overwrites: a lost update"
            : "while the other thread is still working with " + name(run, cell);
    return new Intrusion(side, position, opens.step(), closes.step(), why);
  }

  private static String name(List<Transition> run, Cell cell) {
    return new Phrases(run.get(0).before().program(), null).name(cell);
  }

  private static @Nullable Transition nearestUse(
      List<Transition> run, int position, int direction, int thread, Cell cell) {
    for (int at = position + direction;
        at >= 0 && at < run.size() && Math.abs(at - position) < FARTHEST;
        at += direction) {
      if (run.get(at).step().thread() == thread
          && (loads(run.get(at), cell) || stores(run.get(at), cell))) {
        return run.get(at);
      }
    }
    return null;
  }

  /**
   * A lost update between two successive steps of a thread. Shortening has joined the turns that it
   * could, so the failure rests on any interruption that is left.
   */
  static @Nullable Intrusion interrupted(List<Transition> run, int side, int end) {
    Map<Integer, Integer> last = new HashMap<>();
    for (int position = Math.max(0, end - FARTHEST); position <= end; position++) {
      Step closes = run.get(position).step();
      Integer before = last.put(closes.thread(), position);
      if (before == null || closes.origin().kind() == Origin.Kind.WAIT) {
        continue;
      }
      for (int between = before + 1; between < position; between++) {
        for (Cell cell : StepText.written(run.get(between))) {
          if (!run.get(between).step().acts()
              && isLostUpdate(run.get(before), run.get(between), run.get(position), cell)) {
            return around(run, side, between, closes.thread(), cell);
          }
        }
      }
    }
    return null;
  }

  private static boolean isLostUpdate(
      Transition opens, Transition between, Transition closes, Cell cell) {
    return loads(opens, cell) && stores(between, cell) && stores(closes, cell);
  }

  private static boolean loads(Transition taken, Cell cell) {
    return new Footprint(taken.before().program(), taken.step()).reads.get(cell.index());
  }

  private static boolean stores(Transition taken, Cell cell) {
    return new Footprint(taken.before().program(), taken.step()).writes.get(cell.index());
  }

  /**
   * One thread's write is seen by another's step, before the writer overwrites it or after the
   * reader's own write.
   */
  private static @Nullable Intrusion caught(
      Counterexample example, int side, Event write, int seenAt) {
    List<Transition> run = example.steps(side);
    Step writer = write.step;
    Cell cell = write.cell;
    if (writer == null
        || cell == null
        || seenAt >= run.size()
        || run.get(seenAt).step().thread() == writer.thread()) {
      return null;
    }
    Step reader = run.get(seenAt).step();
    // If the writer must wait for the reader before it overwrites, no schedule hides the value.
    Step overwrite =
        alone(example, run.get(seenAt).before(), writer.thread())
            .filter(next -> overwrites(next, cell))
            .map(Transition::step)
            .findFirst()
            .orElse(null);
    if (overwrite != null) {
      return new Intrusion(
          side, seenAt, writer, overwrite, "before " + name(run, cell) + " is overwritten");
    }
    Step own = example.dependences(side).lastWriteBefore(write.position, cell).step;
    return own != null
            && own.thread() == reader.thread()
            && isUnbroken(run, write.position, reader.thread())
        ? new Intrusion(
            side, write.position, own, reader, "and replaces the value of " + name(run, cell))
        : null;
  }

  /** Whether the thread was not merely waiting for the threads that it started. */
  private static boolean isUnbroken(List<Transition> run, int position, int thread) {
    int at = position - 1;
    while (at >= 0 && run.get(at).step().thread() != thread) {
      at--;
    }
    return at >= 0 && run.get(at).step().origin().kind() != Origin.Kind.CONTROL;
  }

  /**
   * The step with which the writer of a value next outputs it, in the run or else by going on
   * alone.
   */
  static @Nullable Step nextOutput(Counterexample example, Counterexample.Spot write, Cell cell) {
    List<Transition> run = example.steps(write.side());
    int thread = run.get(write.event().position).step().thread();
    return Stream.concat(
            run.stream()
                .skip(write.event().position + 1L)
                .filter(next -> next.step().thread() == thread),
            alone(example, example.onward.get(write.side()).last(), thread))
        .limit(FARTHEST)
        .takeWhile(next -> !overwrites(next, cell))
        .filter(next -> next.output() != null && loads(next, cell))
        .map(Transition::step)
        .findFirst()
        .orElse(null);
  }

  private static Stream<Transition> alone(Counterexample example, World start, int thread) {
    return RunTail.alone(example.check.interpreter(), start, thread).limit(FARTHEST);
  }

  /** Also a write of the same value counts, since the secret may happen to be that value. */
  private static boolean overwrites(Transition transition, Cell cell) {
    return StepText.written(transition).contains(cell) || transition.changes().contains(cell);
  }

  /**
   * Between the test that guards the sink and the sink, another thread changes what was tested or
   * enters the node.
   */
  private static @Nullable Intrusion stale(Counterexample example, Counterexample.Spot sink) {
    Step use = sink.event().step;
    List<Transition> run = example.steps(sink.side());
    int entry = NodeEntry.positionIn(example.onward.get(sink.side()), example.check.violation());
    Event test = sink.event().branch;
    if (test == null || test.values.isEmpty()) {
      test = sink.event().lastWait;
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
            && example.check.program().notation().isNamed(tested.cell)) {
          return new Intrusion(
              sink.side(),
              position,
              test.step,
              use,
              "and changes " + name(run, tested.cell) + " after it was tested");
        }
      }
      if (position == entry && !test.values.isEmpty()) {
        return new Intrusion(
            sink.side(),
            position,
            test.step,
            use,
            "and changes the node after the test was passed");
      }
    }
    return null;
  }

  String span(Phrases phrases) {
    return phrases.both(opens, closes) + " of " + phrases.who(opens);
  }

  String story(Counterexample example, Phrases phrases) {
    Step intruder = example.steps(side).get(position).step();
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
    boolean inBoth = example.rows.stream().allMatch(Alignment.Row::isShared);
    return "The schedule matters: in "
        + (inBoth ? "both runs" : example.name(side))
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
