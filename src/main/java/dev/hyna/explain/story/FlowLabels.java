package dev.hyna.explain.story;

import dev.hyna.explain.Cause;
import dev.hyna.explain.Explanation;
import dev.hyna.explain.QueueText;
import dev.hyna.explain.StepText;
import dev.hyna.explain.Wording;
import dev.hyna.explain.cause.Counterexample;
import dev.hyna.explain.cause.Diagnosis;
import dev.hyna.explain.cause.Event;
import dev.hyna.explain.cause.FlowPath;
import dev.hyna.kripke.Transition;
import dev.hyna.program.Cell;
import dev.hyna.program.Origin;
import dev.hyna.program.Step;
import dev.hyna.program.Variable;
import dev.hyna.source.Label;
import dev.hyna.source.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A diagnosis as labelled spans, from the source to the sink and on to where the value shows. */
final class FlowLabels {
  static final int MOST_HOPS = 30;
  private static final int MOST_GATES = 4;
  private static final int MOST_CALLS = 3;
  private static final int MOST_WRITES = 4;

  private final Counterexample example;
  private final Diagnosis diagnosis;
  private final Phrases phrases;

  /** One label for each span, in order; a span that a loop comes back to keeps its last. */
  private final Map<Span, Label> labels = new LinkedHashMap<>();

  private final List<List<Explanation.Hop>> hops = List.of(new ArrayList<>(), new ArrayList<>());
  private final List<Set<Integer>> keySteps = List.of(new HashSet<>(), new HashSet<>());
  private final Set<Step> steps = new LinkedHashSet<>();

  /**
   * The decider is an input that sets the runs apart although the flow does not begin at it. A
   * secret that is the same in both runs is not called the source.
   */
  FlowLabels(
      Counterexample example,
      Diagnosis diagnosis,
      @Nullable Event decider,
      @Nullable RacingSteps racing,
      Phrases phrases,
      boolean sameSecrets) {
    this.example = example;
    this.diagnosis = diagnosis;
    this.phrases = phrases;
    String sinkText = diagnosis.path() == null ? null : follow(diagnosis.path(), sameSecrets);
    for (int side = 0; side < 2 && racing != null; side++) {
      Step step = racing.step(example, side);
      String text = "in " + example.name(side) + ", " + phrases.who(step) + " runs this first";
      Label same = labels.get(step.origin().span());
      hop(
          side,
          racing.position(side),
          step,
          new Label(
              step.origin().span(), same == null || side == 0 ? text : same.text() + "; " + text));
    }
    if (racing != null && racing.contested() != null) {
      addWrites(racing.contested());
    }
    Counterexample.Spot stuck = diagnosis.stuck();
    if (stuck != null) {
      obstacle(stuck);
    }
    Counterexample.Spot sink = diagnosis.sink();
    if (sink.event().step != null) {
      if (diagnosis.cause() == Cause.EXPLICIT) {
        gates(sink);
      }
      if (decider != null) {
        hop(sink.side(), decider, phrases.input(decider) + " differs between the runs");
      }
      Label raced = racing == null ? null : labels.get(sink.event().span);
      hop(
          sink.side(),
          sink.event(),
          "sink: "
              + (sinkText != null ? sinkText : raced != null ? raced.text() : plainSink())
              + alias(sink.event()));
      surroundings(sink);
    }
  }

  /**
   * A lost update makes sense only with the write that is lost, and a queue with all its values.
   */
  private void addWrites(Cell contested) {
    for (int side = 0; side < 2; side++) {
      List<Transition> run = example.steps(side);
      int found = 0;
      for (int at = example.difference.position(side); at >= 0 && found < MOST_WRITES; at--) {
        if (StepText.written(run.get(at)).stream()
            .map(phrases::name)
            .anyMatch(phrases.name(contested)::equals)) {
          keySteps.get(side).add(at);
          found++;
        }
      }
    }
  }

  /** Points at the steps of an intrusion that the flow does not pass. */
  void add(Intrusion intrusion) {
    List<Step> run = example.steps(intrusion.side()).stream().map(Transition::step).toList();
    int at = intrusion.position();
    int closes = run.subList(at, run.size()).indexOf(intrusion.closes());
    keySteps
        .get(intrusion.side())
        .addAll(List.of(run.subList(0, at).lastIndexOf(intrusion.opens()), at));
    // The step after the intrusion comes after the difference, and matters only to the help.
    if (!example.difference.isInherited()) {
      keySteps.get(intrusion.side()).add(at + Math.max(0, closes));
      StepText.written(example.steps(intrusion.side()).get(at)).forEach(this::addWrites);
    }
    Step intruder = run.get(at);
    String stepsIn = phrases.who(intruder) + " steps in ";
    if (!intruder.acts()) {
      aside(intruder.origin().span(), stepsIn + "here");
    }
    aside(
        intrusion.opens().origin().span(),
        stepsIn + "after " + phrases.who(intrusion.opens()) + " has run this");
    aside(
        intrusion.closes().origin().span(),
        stepsIn + "before " + phrases.who(intrusion.closes()) + " gets here");
  }

  /** Points at a wait that holds a thread back, and at the test by which a secret leads there. */
  void addHoldUp(int side) {
    Counterexample.Spot wait = example.holdUp(side);
    if (wait == null) {
      return;
    }

    Event test = wait.event().branch;
    String steers = test == null ? null : steering(wait.side(), test);
    if (test != null && steers != null) {
      aside(test.span, steers);
    }
    aside(
        wait.event().span,
        "in "
            + example.name(wait.side())
            + ", "
            + phrases.who(Objects.requireNonNull(wait.event().step))
            + " is held back here");
  }

  /** The positions that matter in a run although the flow does not pass them. */
  Set<Integer> keySteps(int side) {
    return keySteps.get(side);
  }

  List<Label> labels() {
    return List.copyOf(labels.values());
  }

  List<Explanation.Hop> hops(int side) {
    return List.copyOf(hops.get(side));
  }

  /** Labels the path but for its last link if that is the sink, whose words are returned. */
  private @Nullable String follow(FlowPath path, boolean sameSecrets) {
    Event origin = path.first();
    String name = phrases.name(origin);
    String text =
        !origin.writesSecret()
            ? name + (Phrases.isDraw(origin) ? " is drawn here" : " has no label")
            : (sameSecrets ? "the secret " : "source: the secret ")
                + name
                + (origin.kind == Event.Kind.READ
                    ? " is read here"
                    : origin.kind == Event.Kind.START ? "" : " is set here");
    hop(path.side(), origin, text);
    boolean isInBoth =
        IntStream.range(0, 2)
            .allMatch(
                side ->
                    example.difference.position(side) != Explanation.NONE
                        && example
                            .steps(side)
                            .get(example.difference.position(side))
                            .step()
                            .origin()
                            .span()
                            .equals(path.last().span));
    FlowText words = new FlowText(phrases, example.check.program(), path, isInBoth);
    List<FlowText.Line> lines = words.lines();
    int skipped = Math.max(0, lines.size() - MOST_HOPS);
    for (int i = 0; i < lines.size(); i++) {
      FlowText.Line line = lines.get(i);
      Cell written = line.event().cell;
      if (written != null && QueueText.isInQueue(written, example.check.program())) {
        addWrites(written);
      }
      int intoGap = i - MOST_HOPS / 2;
      if (intoGap < 0 || intoGap >= skipped) {
        String gap =
            intoGap == skipped && skipped > 0
                ? "(after " + Wording.count(skipped, "more statement") + ") "
                : "";
        hop(
            path.side(),
            line.event().position,
            line.event().step,
            new Label(line.span(), gap + line.text()));
      }
    }
    return path.last().span.equals(diagnosis.sink().event().span) && diagnosis.stuck() == null
        ? Objects.requireNonNullElse(words.last(), text.replace("source: ", ""))
        : null;
  }

  private void obstacle(Counterexample.Spot stuck) {
    String fate =
        switch (stuck.event().kind) {
          case CRASH -> " crashes here";
          case WAIT -> " waits here for ever";
          default -> " never leaves this loop";
        };
    Label steered = labels.get(stuck.event().span);
    hop(
        stuck.side(),
        stuck.event(),
        (steered == null || steered.text().startsWith("the ") ? "" : steered.text() + ", and ")
            + example.name(stuck.side())
            + fate);
  }

  private String plainSink() {
    Counterexample.Spot sink = diagnosis.sink();
    if (diagnosis.stuck() != null) {
      return "only " + example.name(sink.side()) + " gets here";
    }
    return example.check.determinism() == null
        ? "in " + example.name(sink.side()) + ", this is the next action"
        : "the runs first differ here";
  }

  /** The tests and the wait on the way to an explicit sink, where a secret steers them too. */
  private void gates(Counterexample.Spot sink) {
    Deque<Event> gates = new ArrayDeque<>();
    for (Event gate = sink.event().branch;
        gate != null && gates.size() < MOST_GATES;
        gate = gate.branch) {
      gates.push(gate);
    }
    if (sink.event().lastWait != null) {
      gates.push(sink.event().lastWait);
    }
    for (Event gate : gates) {
      // What a test has released is no secret any more, and one that both runs pass shows nothing.
      String steers =
          labels.containsKey(gate.span)
                  || gate.span.text().contains("declassify(")
                  || timesTaken(0, gate) == timesTaken(1, gate)
              ? null
              : steering(sink.side(), gate);
      if (steers != null) {
        hop(sink.side(), gate, steers);
      }
    }
  }

  private long timesTaken(int side, Event gate) {
    return example.steps(side).stream()
        .map(Transition::step)
        .filter(step -> step.equals(gate.step))
        .count();
  }

  /** Says which secret steers a test or a wait; null if none does. */
  private @Nullable String steering(int side, Event gate) {
    FlowPath path = FlowPath.find(side, List.of(gate), FlowPath.Via.VALUE, example::isSecret);
    return path == null
        ? null
        : phrases.name(path.first())
            + " steers this "
            + (gate.kind == Event.Kind.WAIT ? "wait" : "test");
  }

  private void surroundings(Counterexample.Spot sink) {
    List<Step> lastFirst = new ArrayList<>(steps);
    Collections.reverse(lastFirst);
    for (Step step : lastFirst) {
      int depth = 0;
      int line = 0;
      for (Origin.Call call = step.origin().call();
          call != null && depth++ < MOST_CALLS;
          call = call.caller()) {
        if (call.span().line() != line) {
          aside(call.span(), phrases.at(step) + " runs in this call");
        }
        line = call.span().line();
      }
    }
    int rival = example.difference.position(1 - sink.side());
    if (rival != Explanation.NONE && !example.difference.isInherited()) {
      aside(
          example.steps(1 - sink.side()).get(rival).step().origin().span(),
          "in " + example.name(1 - sink.side()) + ", this comes instead");
    }
    Cell cell = sink.event().cell;
    Step output =
        cell == null || example.check.determinism() == null
            ? null
            : Intrusion.nextOutput(example, sink, cell);
    if (cell != null && output != null) {
      aside(output.origin().span(), phrases.name(cell) + " is then output here");
    }
  }

  /** Says which variable a {@code ref} parameter stands for, where the sink assigns to one. */
  private static String alias(Event sink) {
    String text = StepText.oneLine(sink.span);
    String written = text.substring(0, Math.max(0, text.indexOf(":="))).strip();
    Cell cell = sink.cell;
    return cell == null
            || !written.matches("[\\p{L}\\w]+")
            || cell.variable().isArray()
            || written.equals(cell.toString())
            || cell.variable().role() != Variable.Role.GLOBAL
        ? ""
        : " (here " + Wording.code(written) + " is " + Wording.code(cell) + ")";
  }

  private void aside(Span span, String text) {
    labels.putIfAbsent(span, new Label(span, text));
  }

  private void hop(int side, Event event, String text) {
    hop(side, event.position, event.step, new Label(event.span, text));
  }

  private void hop(int side, int position, @Nullable Step step, Label label) {
    labels.remove(label.span());
    labels.put(label.span(), label);
    if (step != null) {
      steps.add(step);
    }
    if (position < example.shown.get(side).transitions().size()) {
      hops.get(side).removeIf(hop -> hop.label().span().equals(label.span()));
      hops.get(side).add(new Explanation.Hop(position, label));
    }
  }
}
