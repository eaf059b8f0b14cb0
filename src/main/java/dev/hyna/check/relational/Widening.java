package dev.hyna.check.relational;

import dev.hyna.check.term.IntTerm;
import dev.hyna.check.term.Interval;
import dev.hyna.program.Cell;
import dev.hyna.program.Effects;
import dev.hyna.program.Step;
import dev.hyna.program.Variable;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Closes the loops that two runs need not go round together, within one {@link SegmentSearch}. What
 * such a loop changes is forgotten, and counts as secret from then on.
 */
final class Widening {
  private record Point(
      int loop,
      int context,
      IntList shape,
      List<@Nullable IntTerm> unwritten,
      Map<Integer, SymbolicWord> words) {}

  private record Forgotten(int slot, IntTerm value) {}

  private final SymbolicMachine machine;
  private final LoopPlan plan;
  private final Map<Point, Generalization> points = new HashMap<>();
  private final Map<Integer, BitSet> written = new HashMap<>();
  private final Map<Cell, IntTerm> placeholders = new HashMap<>();
  private final Map<Forgotten, IntTerm> forgotten = new HashMap<>();

  Widening(SymbolicMachine machine, LoopPlan plan) {
    this.machine = machine;
    this.plan = plan;
  }

  /**
   * A state that covers this one. Only finitely many come out for states that differ by the loop.
   * Those of different contexts are kept apart.
   */
  SymbolicState apply(SymbolicState state, int loop, int context) {
    @Nullable IntTerm[] unwritten = state.values.clone();
    written.computeIfAbsent(loop, this::writtenBy).stream().forEach(slot -> unwritten[slot] = null);
    Point point =
        new Point(
            loop, context, machine.shapes.of(state, false), Arrays.asList(unwritten), state.words);
    Generalization known = points.get(point);
    if (known == null) {
      points.put(point, new Generalization(machine, plan.candidates(), false, List.of(state)));
      return state;
    }
    known.absorb(List.of(state));
    SymbolicState general = known.states().get(0);
    return state.with(general.values, general.path);
  }

  private BitSet writtenBy(int loop) {
    BitSet slots = new BitSet();
    for (Step step : machine.nest.loops.get(loop).steps()) {
      Effects.forEachTarget(step.effects(), place -> slots.set(machine.slot(place.variable())));
    }
    return slots;
  }

  /**
   * Threads hand on what they read, so new secrets could turn up anywhere for ever. Each value that
   * depends on one is replaced by a symbol that is named after its cell.
   */
  SymbolicState forgetNewSymbols(SymbolicState state) {
    for (SymbolicWord word : state.words.values()) {
      if (word.parts().stream()
          .anyMatch(part -> part.hasPrivateSymbolSince(machine.initialTerms))) {
        throw new NoProof("what is shown", -1);
      }
    }
    IntTerm[] values = state.values.clone();
    for (int slot = 0; slot < values.length; slot++) {
      if (values[slot].hasPrivateSymbolSince(machine.initialTerms)) {
        values[slot] = forgotten.computeIfAbsent(new Forgotten(slot, values[slot]), this::forget);
      }
    }
    return new SymbolicState(
        state.locations,
        state.rounds,
        new int[state.reads.length],
        values,
        state.words,
        state.path.only(fact -> !fact.hasPrivateSymbolSince(machine.initialTerms)),
        state.run);
  }

  private IntTerm forget(Forgotten what) {
    Variable variable = machine.program.variables().get(what.slot);
    if (!variable.isArray() || variable.length() > Generalization.MOST_ELEMENTS) {
      return placeholders.computeIfAbsent(
          new Cell(variable, 0), c -> machine.unknown(variable, false));
    }
    IntTerm array = machine.terms.constant(0);
    for (Cell cell : variable.cells()) {
      IntTerm element = machine.arrays.select(what.value, cell.element());
      if (element.hasPrivateSymbolSince(machine.initialTerms)) {
        element =
            placeholders.computeIfAbsent(
                cell, c -> machine.symbol(variable.name(), Interval.of(variable.type()), false));
      }
      array = machine.arrays.store(array, machine.terms.constant(cell.element()), element);
    }
    return array;
  }
}
