package dev.hyna.explain;

import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Transition;
import dev.hyna.program.Cell;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Two failing runs, with all that is worked out about them before they are judged. */
final class Scene {
  /** An event in one of the two runs. */
  record Spot(int side, Event event) {}

  final Failure failure;
  final ControlFlow flow;

  /** The runs as a report shows them. */
  final Pair shown;

  /** The same runs with their sequels, which a stalled run cannot always be shown with. */
  final Pair onward;

  final List<Sequel> sequels = new ArrayList<>();
  final List<Alignment.Row> rows;
  final Difference difference;
  final Inputs inputs;
  private final List<Dependences> dependences = new ArrayList<>();

  /** A run is shown with its sequel only where the pair stays admissible. */
  Scene(Failure failure, ControlFlow flow, Pair pair, Predicate<Pair> admissible) {
    this.failure = failure;
    this.flow = flow;
    this.difference = Difference.of(pair, failure);
    Pair longer = pair;
    Pair safe = pair;
    for (int side = 0; side < 2; side++) {
      Sequel sequel = failure.sequel(pair.get(side), pair.length());
      Execution run = sequel.after(pair.get(side));
      sequels.add(sequel);
      dependences.add(new Dependences(failure, flow, run));
      longer = longer.with(side, run);
      boolean showsLoop =
          sequel.fate() == Sequel.Fate.LOOPS
              && side == difference.shortSide()
              && !endsInLap(pair.get(side));
      if (!sequel.steps().isEmpty() && (sequel.fate().stops() || showsLoop)) {
        if (!failure.isStalled(side)) {
          failure.followsAnEnd(run.last());
        }
        Pair candidate = safe.with(side, run);
        safe =
            failure.isShownBy(candidate, Budget.unlimited()) && admissible.test(candidate)
                ? candidate
                : safe;
      }
    }
    this.shown = safe;
    this.onward = longer;
    this.rows = Alignment.of(longer.p(), longer.q());

    this.inputs = new Inputs(longer, rows);
  }

  /** Whether the run has been in its last world before, and so shows its loop already. */
  private static boolean endsInLap(Execution run) {
    return run.transitions().stream()
        .anyMatch(transition -> transition.before().equals(run.last()));
  }

  Dependences dependences(int side) {
    return dependences.get(side);
  }

  List<Transition> steps(int side) {
    return onward.get(side).transitions();
  }

  String name(int side) {
    return "run " + failure.violation().runs().get(side).name();
  }

  /** Where the other run takes the same step in the same row, if it does. */
  int partner(int side, int position) {
    for (Alignment.Row row : rows) {
      if (row.of(side) == position) {
        return row.of(1 - side);
      }
    }
    return Finding.NONE;
  }

  /**
   * What may have produced the first differing letter or action, the likeliest first. A value that
   * a slice inherits comes from its last change, but a later write may have renewed it.
   */
  List<Spot> sinks() {
    List<Spot> sinks = new ArrayList<>();
    for (int side = 0; side < 2; side++) {
      int position = difference.position(side);
      List<Event> events = position == Finding.NONE ? List.of() : dependences(side).at(position);
      Set<Cell> seen = new HashSet<>();
      for (int i = events.size() - 1; i >= 0; i--) {
        Event event = events.get(i);
        if (shows(event, steps(side).get(position)) && seen.add(event.cell)) {
          sinks.add(new Spot(side, event));
        }
      }
    }
    for (int side = 0; side < 2 && difference.isInherited(); side++) {
      int start = onward.get(side).segmentStart(failure.slice());
      sinks.add(
          new Spot(side, dependences(side).lastWriteBefore(start, difference.cells().get(0))));
    }
    return sinks;
  }

  private boolean shows(Event event, Transition transition) {
    if (failure.determinism() == null) {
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
