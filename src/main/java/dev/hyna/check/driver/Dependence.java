package dev.hyna.check.driver;

import dev.hyna.policy.Track;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.work.Budget;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * What the tracks and actions of the main thread depend on, if it is ignored that a run may hang or
 * crash once no action can follow. Unlike the slicer, this needs no proof that a loop ends.
 *
 * <p>A location is needed if a step from it does something that matters, or if it leads to two
 * different needed locations. Runs that agree on the needed cells pass the same needed locations
 * with the same effects, until one of them stops for good.
 */
final class Dependence {
  private static final int NOWHERE = -1;

  private final ThreadGraph main;
  private final Budget budget;
  private final Map<Integer, List<Step>> arriving;
  private final BitSet cells = new BitSet();
  private final BitSet locations = new BitSet();

  /** Where an action may follow, a stop would show as a missing action. */
  private final BitSet beforeAction = new BitSet();

  private boolean hasChoice;

  private Dependence(ThreadGraph main, Budget budget) {
    this.main = main;
    this.budget = budget;
    this.arriving =
        main.steps().stream()
            .filter(step -> !crashes(step))
            .collect(Collectors.groupingBy(Step::to));
  }

  /** Whether the public inputs decide all that the tracks show, but for where a run stops. */
  static boolean isPublic(Program program, List<Track> tracks, Budget budget) {
    Dependence dependence = new Dependence(program.threads().get(0), budget);
    dependence.cells.or(Track.cellsOf(tracks));
    dependence.close();
    return !dependence.hasChoice
        && program.arbitrary().stream()
            .flatMap(variable -> variable.cells().stream())
            .noneMatch(cell -> dependence.cells.get(cell.index()));
  }

  private void close() {
    Deque<Step> open =
        main.steps().stream().filter(Step::acts).collect(Collectors.toCollection(ArrayDeque::new));
    while (!open.isEmpty()) {
      int location = open.pop().from();
      if (!beforeAction.get(location)) {
        beforeAction.set(location);
        open.addAll(arriving.getOrDefault(location, List.of()));
      }
    }
    locations.or(beforeAction);
    locations.set(ThreadGraph.IDLE);
    for (int known = -1; !hasChoice && known != size(); ) {
      known = size();
      int[] next = nextNeeded();
      for (int location = main.locations() - 1; location >= 0; location--) {
        visit(location, next);
      }
    }
  }

  private int size() {
    return cells.cardinality() + locations.cardinality();
  }

  /** For each location, a needed one that it can come to first. */
  private int[] nextNeeded() {
    int[] next = new int[main.locations()];
    Arrays.setAll(next, location -> locations.get(location) ? location : NOWHERE);
    Deque<Integer> open =
        locations.stream().boxed().collect(Collectors.toCollection(ArrayDeque::new));
    while (!open.isEmpty()) {
      for (Step step : arriving.getOrDefault(open.remove(), List.of())) {
        if (next[step.from()] == NOWHERE) {
          next[step.from()] = next[step.to()];
          open.add(step.from());
        }
      }
    }
    return next;
  }

  private void visit(int location, int[] next) {
    budget.spend(1 + main.stepsFrom(location).size());
    boolean stopShows = beforeAction.get(location);
    // The other steps lead nowhere that matters, so to take one is to stop.
    List<Step> onward = new ArrayList<>();
    for (Step step : main.stepsFrom(location)) {
      boolean matters = (stopShows || !crashes(step)) && need(step.effects(), stopShows);
      if (matters) {
        locations.set(location);
      }
      if (matters || stopShows || (!crashes(step) && next[step.to()] != NOWHERE)) {
        onward.add(step);
      }
      Place input = step.input();
      hasChoice |= input != null && !step.acts() && input.touches(cells);
    }
    if (onward.stream().mapToInt(step -> next[step.to()]).distinct().count() > 1) {
      locations.set(location);
    }
    if (stopShows || (locations.get(location) && onward.size() > 1)) {
      onward.forEach(step -> need(step.guard()));
      hasChoice |= !Step.areExclusive(onward);
    }
  }

  /** Needs the operands of those effects that matter, and tells whether any does. */
  private boolean need(List<Effect> effects, boolean stopShows) {
    boolean any = false;
    for (Effect effect : effects) {
      Place target = Effects.targetOf(effect);
      boolean matters;
      if (effect instanceof Effect.If branch) {
        matters = need(branch.then(), stopShows);
        matters |= need(branch.otherwise(), stopShows);
      } else if (effect instanceof Effect.Read read && read.acts()) {
        matters = true;
      } else {
        matters = target != null ? target.touches(cells) : !(effect instanceof Effect.Check);
      }
      if (matters || (stopShows && Effects.canFail(effect))) {
        Effects.operandsOf(effect).forEach(this::need);
        any = true;
      }
    }
    return any;
  }

  private void need(Expr expr) {
    expr.forEachLoad(place -> place.addTo(cells));
  }

  /** A step that ends in a run error has no other effect. */
  private static boolean crashes(Step step) {
    return step.effects().stream()
        .anyMatch(effect -> effect instanceof Effect.Check check && check.condition().is(false));
  }
}
