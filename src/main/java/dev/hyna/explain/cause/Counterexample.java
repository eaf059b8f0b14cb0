package dev.hyna.explain.cause;

import dev.hyna.explain.Alignment;
import dev.hyna.explain.Explanation;
import dev.hyna.explain.replay.FirstDifference;
import dev.hyna.explain.replay.FutureSearch;
import dev.hyna.explain.replay.RunPair;
import dev.hyna.explain.replay.RunTail;
import dev.hyna.explain.replay.ViolationCheck;
import dev.hyna.flow.ControlFlow;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import dev.hyna.program.Cell;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Two failing runs, with all that is worked out about them before they are judged. */
public final class Counterexample {
  /** An event in one of the two runs. */
  public record Spot(int side, Event event) {}

  /**
   * A value that comes in from outside and differs between the runs; null where a run does not read
   * it.
   */
  public record Input(Event event, @Nullable Value inP, @Nullable Value inQ) {
    public @Nullable Value value(int side) {
      return side == 0 ? inP : inQ;
    }

    boolean differs() {
      return !Objects.equals(inP, inQ);
    }
  }

  public final ViolationCheck check;
  final ControlFlow flow;

  /** The runs as a report shows them. */
  public final RunPair shown;

  /** The same runs with their tails, which a stalled run cannot always be shown with. */
  public final RunPair onward;

  public final List<RunTail> tails = new ArrayList<>();
  public final List<Alignment.Row> rows;
  public final FirstDifference difference;

  /** For each run, the row of each of its steps. */
  private final List<List<Alignment.Row>> rowOf;

  private final List<Dependences> dependences = new ArrayList<>();

  /** A run is shown with its tail only where the pair stays admissible. */
  public Counterexample(
      ViolationCheck check, ControlFlow flow, RunPair pair, Predicate<RunPair> admissible) {
    this.check = check;
    this.flow = flow;
    this.difference = FirstDifference.of(pair, check);
    RunPair longer = pair;
    RunPair safe = pair;
    for (int side = 0; side < 2; side++) {
      RunTail tail = check.tail(pair.get(side), pair.length());
      Execution run = tail.after(pair.get(side));
      tails.add(tail);
      dependences.add(new Dependences(check, flow, run));
      longer = longer.with(side, run);
      boolean showsLoop =
          tail.fate() == RunTail.Fate.LOOPS
              && side == difference.shortSide()
              && !endsInLap(pair.get(side));
      if (!tail.steps().isEmpty() && (tail.fate().stops() || showsLoop)) {
        if (!check.isStalled(side)) {
          check.followsAnEnd(run.last());
        }
        RunPair candidate = safe.with(side, run);
        safe =
            check.isShownBy(candidate, Budget.unlimited()) && admissible.test(candidate)
                ? candidate
                : safe;
      }
    }
    this.shown = safe;
    this.onward = longer;
    this.rows = Alignment.of(longer.p(), longer.q());

    this.rowOf =
        Stream.of(0, 1)
            .map(side -> rows.stream().filter(row -> row.of(side) != Explanation.NONE).toList())
            .toList();
  }

  /** Whether the run has been in its last world before, and so shows its loop already. */
  private static boolean endsInLap(Execution run) {
    return run.transitions().stream()
        .anyMatch(transition -> transition.before().equals(run.last()));
  }

  public Dependences dependences(int side) {
    return dependences.get(side);
  }

  public List<Transition> steps(int side) {
    return onward.get(side).transitions();
  }

  public String name(int side) {
    return "run " + check.violation().runs().get(side).name();
  }

  /** The inputs in which the runs differ, the one that the path begins at first. */
  public List<Input> differingInputs(@Nullable FlowPath path) {
    int side = path == null ? 0 : path.side();
    Set<Event> events = new LinkedHashSet<>(path == null ? List.of() : List.of(path.first()));
    // An unlabelled input that is stored in a secret is known by the secret's name alone.
    if (path == null || path.first().kind != Event.Kind.ASSIGNMENT) {
      for (Cell cell : onward.p().initial().differences(onward.q().initial())) {
        events.add(dependences(side).startOf(cell));
      }
      rows.stream()
          .filter(Alignment.Row::isShared)
          .flatMap(row -> dependences(side).at(row.of(side)).stream())
          .filter(event -> event.kind == Event.Kind.READ)
          .forEach(events::add);
    }
    // A secret that one run merely reads at another time is no difference.
    boolean equalSecrets = shown.hasEqualSecrets();
    return events.stream()
        .map(event -> input(side, event))
        .filter(input -> input.differs() && !(equalSecrets && isSecret(input.event)))
        .toList();
  }

  /** The step of run p at which the runs first take different arms of an {@code either}. */
  public @Nullable Step differingChoice() {
    return rows.stream()
        .filter(Alignment.Row::isShared)
        .filter(row -> !steps(0).get(row.of(0)).step().equals(steps(1).get(row.of(1)).step()))
        .map(row -> steps(0).get(row.of(0)).step())
        .filter(step -> isChoice(check.program(), step))
        .findFirst()
        .orElse(null);
  }

  /** Whether nothing decides between this step and another of its thread. */
  static boolean isChoice(Program program, Step step) {
    return step.guard().is(true)
        && program.threads().get(step.thread()).stepsFrom(step.from()).size() > 1;
  }

  public boolean isSecret(Event event) {
    return isInput(event, Variable.Level.SECRET);
  }

  boolean isUnlabelled(Event event) {
    return isInput(event, Variable.Level.NEITHER);
  }

  private boolean isInput(Event event, Variable.Level level) {
    return event.cell != null
        && event.cell.variable().level() == level
        && (event.kind == Event.Kind.READ
            || (event.kind == Event.Kind.START
                && check.program().arbitrary().contains(event.cell.variable())));
  }

  /** Whether a value of this level comes into the program, at its start or by a read. */
  public static boolean hasInputs(Program program, Variable.Level level) {
    return Stream.concat(
            program.arbitrary().stream(),
            program.steps().stream().map(Step::input).filter(Objects::nonNull).map(Place::variable))
        .anyMatch(variable -> variable.level() == level);
  }

  /** The value that an event of one run brings in, and that of its counterpart in the other. */
  Input input(int side, Event event) {
    return new Input(event, valueOf(side, event, 0), valueOf(side, event, 1));
  }

  private @Nullable Value valueOf(int side, Event event, int run) {
    Cell cell = Objects.requireNonNull(event.cell);
    if (event.kind == Event.Kind.START) {
      return onward.get(run).initial().value(cell);
    }
    int position = run == side ? event.position : partner(side, event.position);
    if (position == Explanation.NONE) {
      return null;
    }
    Transition step = steps(run).get(position);
    return event.kind == Event.Kind.READ ? step.move().input() : step.after().value(cell);
  }

  /** Where the other run takes the same step in the same row. */
  int partner(int side, int position) {
    return position < rowOf.get(side).size()
        ? rowOf.get(side).get(position).of(1 - side)
        : Explanation.NONE;
  }

  /**
   * What may have produced the first differing letter or action, the likeliest first. A value that
   * a slice inherits comes from its last change, but a later write may have renewed it.
   */
  List<Spot> sinks() {
    List<Spot> sinks = new ArrayList<>();
    for (int side = 0; side < 2; side++) {
      int position = difference.position(side);
      List<Event> events =
          position == Explanation.NONE ? List.of() : dependences(side).at(position);
      Set<Cell> seen = new HashSet<>();
      for (int i = events.size() - 1; i >= 0; i--) {
        Event event = events.get(i);
        if (shows(event, steps(side).get(position)) && seen.add(event.cell)) {
          sinks.add(new Spot(side, event));
        }
      }
    }
    for (int side = 0; side < 2 && difference.isInherited(); side++) {
      int start = onward.get(side).segmentStart(check.slice());
      sinks.add(
          new Spot(side, dependences(side).lastWriteBefore(start, difference.cells().get(0))));
    }
    return sinks;
  }

  /**
   * Where two threads swap their values between the runs, the wait that makes one of them late in
   * this run: it could not be passed when the other thread showed its value.
   */
  public @Nullable Spot holdUp(int side) {
    int thread = steps(1 - side).get(difference.position(1 - side)).step().thread();
    List<Transition> run = steps(side);
    World then = run.get(difference.position(side)).before();
    for (int position = difference.position(side) + 1; position <= run.size(); position++) {
      for (Event event : dependences(side).at(position)) {
        Step step = event.step;
        if (event.kind == Event.Kind.WAIT
            && step != null
            && step.thread() == thread
            && Value.of(false).equals(check.interpreter().evaluate(step.guard(), then))) {
          return new Spot(side, event);
        }
      }
      if (position < run.size()
          && run.get(position).step().thread() == thread
          && FutureSearch.addsLetter(run.get(position), check.tracks())) {
        break;
      }
    }
    return null;
  }

  private boolean shows(Event event, Transition transition) {
    if (check.determinism() == null) {
      return event.kind == Event.Kind.READ || event.kind == Event.Kind.ACTION;
    }
    Cell cell = event.cell;
    return difference.cells().isEmpty()
        ? event.kind == Event.Kind.OUTPUT
        : cell != null
            && difference.cells().contains(cell)
            && !transition.before().value(cell).equals(transition.after().value(cell));
  }
}
