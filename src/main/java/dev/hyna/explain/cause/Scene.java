package dev.hyna.explain.cause;

import dev.hyna.explain.Alignment;
import dev.hyna.explain.Explanation;
import dev.hyna.explain.replay.Breach;
import dev.hyna.explain.replay.Difference;
import dev.hyna.explain.replay.Futures;
import dev.hyna.explain.replay.Pair;
import dev.hyna.explain.replay.Sequel;
import dev.hyna.flow.ControlFlow;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import dev.hyna.program.Cell;
import dev.hyna.program.Step;
import dev.hyna.program.Value;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Two failing runs, with all that is worked out about them before they are judged. */
public final class Scene {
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
  }

  public final Breach breach;
  final ControlFlow flow;

  /** The runs as a report shows them. */
  public final Pair shown;

  /** The same runs with their sequels, which a stalled run cannot always be shown with. */
  public final Pair onward;

  public final List<Sequel> sequels = new ArrayList<>();
  public final List<Alignment.Row> rows;
  public final Difference difference;
  public final PairInputs inputs;
  private final List<Dependences> dependences = new ArrayList<>();

  /** A run is shown with its sequel only where the pair stays admissible. */
  public Scene(Breach breach, ControlFlow flow, Pair pair, Predicate<Pair> admissible) {
    this.breach = breach;
    this.flow = flow;
    this.difference = Difference.of(pair, breach);
    Pair longer = pair;
    Pair safe = pair;
    for (int side = 0; side < 2; side++) {
      Sequel sequel = breach.sequel(pair.get(side), pair.length());
      Execution run = sequel.after(pair.get(side));
      sequels.add(sequel);
      dependences.add(new Dependences(breach, flow, run));
      longer = longer.with(side, run);
      boolean showsLoop =
          sequel.fate() == Sequel.Fate.LOOPS
              && side == difference.shortSide()
              && !endsInLap(pair.get(side));
      if (!sequel.steps().isEmpty() && (sequel.fate().stops() || showsLoop)) {
        if (!breach.isStalled(side)) {
          breach.followsAnEnd(run.last());
        }
        Pair candidate = safe.with(side, run);
        safe =
            breach.isShownBy(candidate, Budget.unlimited()) && admissible.test(candidate)
                ? candidate
                : safe;
      }
    }
    this.shown = safe;
    this.onward = longer;
    this.rows = Alignment.of(longer.p(), longer.q());

    this.inputs = new PairInputs(longer, rows);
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
    return "run " + breach.violation().runs().get(side).name();
  }

  /** The inputs in which the runs differ, the one that the trail begins at first. */
  public List<Input> differingInputs(@Nullable Trail trail) {
    List<Input> found = new ArrayList<>();
    Event origin = trail == null ? null : trail.first();
    if (trail != null) {
      addIfDiffering(found, trail.side(), trail.first());
      // An unlabelled input that is stored in a secret is known by the secret's name.
      if (!found.isEmpty() && trail.first().kind == Event.Kind.ASSIGNMENT) {
        return found;
      }
    }
    for (Cell cell : onward.p().initial().differences(onward.q().initial())) {
      if (origin == null || origin.kind != Event.Kind.START || !cell.equals(origin.cell)) {
        addIfDiffering(found, 0, dependences(0).lastWriteBefore(0, cell));
      }
    }
    int side = trail == null ? 0 : trail.side();
    for (Alignment.Row row : rows) {
      for (Event event : row.isShared() ? dependences(side).at(row.of(side)) : List.<Event>of()) {
        if (event.kind == Event.Kind.READ && !event.equals(origin) && inputs.differs(side, event)) {
          addIfDiffering(found, side, event);
        }
      }
    }
    return found;
  }

  private void addIfDiffering(List<Input> found, int side, Event event) {
    Cell cell = Objects.requireNonNull(event.cell);
    @Nullable Value[] values = new Value[2];
    for (int run = 0; run < 2; run++) {
      int position =
          run == side || event.kind == Event.Kind.START
              ? event.position
              : partner(side, event.position);
      if (event.kind == Event.Kind.START) {
        values[run] = onward.get(run).initial().value(cell);
      } else if (position != Explanation.NONE) {
        Transition step = steps(run).get(position);
        values[run] =
            event.kind == Event.Kind.READ ? step.move().input() : step.after().value(cell);
      }
    }
    // A read that only one run makes there is no difference if both read the same values in the
    // end.
    boolean isMoved =
        (values[0] == null || values[1] == null)
            && shown.hasEqualSecrets()
            && inputs.isSecret(event);
    if (!Objects.equals(values[0], values[1]) && !isMoved) {
      found.add(new Input(event, values[0], values[1]));
    }
  }

  /** Where the other run takes the same step in the same row, if it does. */
  public int partner(int side, int position) {
    for (Alignment.Row row : rows) {
      if (row.of(side) == position) {
        return row.of(1 - side);
      }
    }
    return Explanation.NONE;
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
      int start = onward.get(side).segmentStart(breach.slice());
      sinks.add(
          new Spot(side, dependences(side).lastWriteBefore(start, difference.cells().get(0))));
    }
    return sinks;
  }

  /**
   * Both runs must have a differing letter. This is a wait that the thread which makes it in the
   * other run cannot pass when this run makes its own, and has to pass before its next letter.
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
            && Value.of(false).equals(breach.interpreter().evaluate(step.guard(), then))) {
          return new Spot(side, event);
        }
      }
      if (position < run.size()
          && run.get(position).step().thread() == thread
          && Futures.addsLetter(run.get(position), breach.tracks())) {
        break;
      }
    }
    return null;
  }

  private boolean shows(Event event, Transition transition) {
    if (breach.determinism() == null) {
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
