package dev.hyna.check.relational;

import dev.hyna.check.term.IntTerm;
import dev.hyna.check.term.Interval;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Step;
import dev.hyna.program.Variable;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * What an invariant keeps apart, and never generalizes: the threads' locations and, among threads,
 * the small constants by which they take turns. There are finitely many shapes.
 */
final class Shapes {
  private static final Interval SMALL = Interval.of(-16, 16);
  private static final int OTHER = Integer.MIN_VALUE;

  private final SymbolicMachine machine;
  private final List<Variable> steering = new ArrayList<>();

  Shapes(SymbolicMachine machine) {
    this.machine = machine;
    Set<Variable> tested = new HashSet<>();
    Consumer<Expr> note = expr -> expr.forEachLoad(place -> tested.add(place.variable()));
    for (Step step : machine.program.steps()) {
      note.accept(step.guard());
      List<Expr> indexes = new ArrayList<>();
      step.forEachExpr(expr -> expr.forEachLoad(place -> indexes.add(place.index())));
      Effects.forEachTarget(step.effects(), place -> indexes.add(place.index()));
      indexes.stream().filter(index -> index != null).forEach(note);
    }
    for (Variable variable : machine.program.variables()) {
      if (machine.program.threads().size() > 1
          && variable.length() <= Generalization.MOST_ELEMENTS
          && (tested.contains(variable) || SMALL.covers(Interval.of(variable.type())))) {
        steering.add(variable);
      }
    }
  }

  IntList of(SymbolicState state) {
    IntList shape = new IntArrayList(state.locations);
    for (Variable variable : steering) {
      for (int element = 0; element < variable.length(); element++) {
        IntTerm whole = state.values[machine.slot(variable)];
        IntTerm value = variable.isArray() ? machine.arrays.select(whole, element) : whole;
        shape.add(
            value.isConstant() && SMALL.contains(value.value()) ? value.value().intValue() : OTHER);
      }
    }
    machine.budget().spend(shape.size());
    return shape;
  }
}
