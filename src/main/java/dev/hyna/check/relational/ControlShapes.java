package dev.hyna.check.relational;

import dev.hyna.check.term.IntTerm;
import dev.hyna.check.term.Interval;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Place;
import dev.hyna.program.Step;
import dev.hyna.program.Variable;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The part of a state that is worth keeping concrete. Its <i>shape</i> is the threads' locations
 * and the small constants that steer them. An invariant keeps shapes apart; there are finitely
 * many.
 */
final class ControlShapes {
  private static final Interval SMALL = Interval.of(-16, 16);
  private static final Interval MODE = Interval.of(-1, 7);
  private static final int MOST_CASES = 64;
  private static final int OTHER = Integer.MIN_VALUE;

  private final SymbolicMachine machine;
  private final List<Variable> steering = new ArrayList<>();
  private final List<Variable> modes = new ArrayList<>();
  private final List<Variable> indexes = new ArrayList<>();

  ControlShapes(SymbolicMachine machine) {
    this.machine = machine;
    Set<Variable> tested = new HashSet<>();
    Set<Variable> indexing = new HashSet<>();
    Consumer<Place> noteIndex =
        place -> {
          Expr index = place.index();
          if (index != null) {
            index.forEachLoad(inner -> indexing.add(inner.variable()));
          }
        };
    for (Step step : machine.program.steps()) {
      step.guard().forEachLoad(place -> tested.add(place.variable()));
      step.forEachExpr(expr -> expr.forEachLoad(noteIndex));
      Effects.forEachTarget(step.effects(), noteIndex);
    }
    for (Variable variable : machine.program.variables()) {
      Interval range = Interval.of(variable.type());
      if (variable.length() <= Generalization.MOST_ELEMENTS
          && (tested.contains(variable) || indexing.contains(variable) || SMALL.covers(range))) {
        steering.add(variable);
      }
      if (!variable.isArray() && MODE.covers(range)) {
        modes.add(variable);
      }
      if (!variable.isArray() && indexing.contains(variable)) {
        indexes.add(variable);
      }
    }
  }

  /**
   * The shape of a state. With one thread that is just its location, unless {@code byCases} is set.
   */
  IntList of(SymbolicState state, boolean byCases) {
    IntList shape = new IntArrayList(state.locations);
    for (Variable variable :
        byCases || state.locations.length > 1 ? steering : List.<Variable>of()) {
      IntTerm whole = state.values[machine.slot(variable)];
      for (int element = 0; element < variable.length(); element++) {
        IntTerm value = variable.isArray() ? machine.arrays.select(whole, element) : whole;
        shape.add(
            value.isConstant() && SMALL.contains(value.value()) ? value.value().intValue() : OTHER);
      }
    }
    machine.budget().spend(shape.size());
    return shape;
  }

  /** The values of the variables that serve as indexes; null for one that is not constant. */
  List<@Nullable IntTerm> indexes(SymbolicState state) {
    List<@Nullable IntTerm> values = new ArrayList<>();
    for (Variable variable : indexes) {
      IntTerm value = state.values[machine.slot(variable)];
      values.add(value.isConstant() ? value : null);
    }
    return values;
  }

  /**
   * Splits states by the values of small variables that all runs agree on, into sets to keep apart.
   */
  List<List<SymbolicState>> cases(List<SymbolicState> states) {
    List<List<SymbolicState>> cases = List.of(states);
    for (Variable variable : modes) {
      List<List<SymbolicState>> finer = new ArrayList<>();
      for (List<SymbolicState> some : cases) {
        finer.addAll(split(some, variable));
      }
      cases = finer.size() <= MOST_CASES ? finer : cases;
    }
    return cases;
  }

  private List<List<SymbolicState>> split(List<SymbolicState> states, Variable variable) {
    int slot = machine.slot(variable);
    IntTerm value = states.get(0).values[slot];
    if (value.isConstant()
        || !value.isShared()
        || !states.stream().allMatch(s -> s.values[slot].is(value))) {
      return List.of(states);
    }
    List<List<SymbolicState>> cases = new ArrayList<>();
    for (int number = variable.type().min().intValue();
        number <= variable.type().max().intValue();
        number++) {
      IntTerm constant = machine.terms.constant(number);
      List<SymbolicState> possible = new ArrayList<>();
      for (SymbolicState state : states) {
        SymbolicState narrowed = state.where(machine.terms.equal(value, constant));
        if (!machine.solve(narrowed.path.conjuncts()).isImpossible()) {
          IntTerm[] values = state.values.clone();
          values[slot] = constant;
          possible.add(narrowed.with(values, narrowed.path));
        }
      }
      if (!possible.isEmpty()) {
        cases.add(possible);
      }
    }
    return cases;
  }
}
