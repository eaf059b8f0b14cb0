package dev.hyna.check.symbolic;

import dev.hyna.flow.Footprint;
import dev.hyna.program.Cell;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Variable;
import dev.hyna.work.Budget;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Register allocation. A scalar that one thread has to itself is <i>occupied</i> at the locations
 * where it may differ from its initial value. Scalars that are never occupied together share a
 * field, so that hundreds of temporaries cost the bits of a few. Worlds and their encodings stay
 * one to one.
 */
final class RegisterAllocation {
  private final Program program;
  private final Budget budget;
  private final BitSet started = new BitSet();
  private final List<BitSet> privateCells = new ArrayList<>();
  private final List<BitSet[]> occupied = new ArrayList<>();

  /**
   * @param pinned cells that must keep a field of their own
   */
  RegisterAllocation(Program program, List<Footprint> footprints, BitSet pinned, Budget budget) {
    this.program = program;
    this.budget = budget;
    BitSet excluded =
        Variable.cellsOf(program.variables().stream().filter(Variable::isArray).toList());
    excluded.or(pinned);
    BitSet seen = new BitSet();
    BitSet exiting = new BitSet();
    for (ThreadGraph thread : program.threads()) {
      BitSet touched = new BitSet();
      for (Step step : thread.steps()) {
        Footprint footprint = footprints.get(step.id());
        touched.or(footprint.reads);
        touched.or(footprint.writes);
        started.or(footprint.starts);
        if (footprint.exits()) {
          exiting.set(thread.id());
        }
      }
      privateCells.add(touched);
      BitSet again = (BitSet) touched.clone();
      again.and(seen);
      excluded.or(again);
      seen.or(touched);
    }
    for (ThreadGraph thread : program.threads()) {
      BitSet own = privateCells.get(thread.id());
      own.andNot(excluded);
      boolean stoppedByAnother = exiting.cardinality() > (exiting.get(thread.id()) ? 1 : 0);
      if (stoppedByAnother) {
        own.clear();
      }
      occupied.add(analyse(thread, own, footprints));
    }
  }

  /** Whether the cell surely holds its initial value while the thread stands at the location. */
  boolean isVacant(int cell, int thread, int location) {
    return privateCells.get(thread).get(cell) && !occupied.get(thread)[location].get(cell);
  }

  BitSet occupied(int thread, int location) {
    return occupied.get(thread)[location];
  }

  private BitSet[] analyse(ThreadGraph thread, BitSet own, List<Footprint> footprints) {
    BitSet[] at = new BitSet[thread.locations()];
    for (int location = 0; location < at.length; location++) {
      at[location] = new BitSet();
    }
    boolean isStarted = started.get(thread.id());
    BitSet pending = new BitSet();
    pending.set(0, own.isEmpty() ? 0 : at.length);
    for (int location = pending.nextSetBit(0); location >= 0; location = pending.nextSetBit(0)) {
      pending.clear(location);
      if (location == ThreadGraph.IDLE && isStarted) {
        flow(at[location], thread.entry(), at, pending);
      }
      for (Step step : thread.stepsFrom(location)) {
        budget.spend(1L + step.effects().size());
        BitSet after = (BitSet) at[location].clone();
        apply(step.effects(), after);
        after.and(own);
        flow(after, step.to(), at, pending);
        if (footprints.get(step.id()).exits()) {
          flow(after, ThreadGraph.IDLE, at, pending);
        }
      }
    }
    return at;
  }

  private static void flow(BitSet cells, int location, BitSet[] at, BitSet pending) {
    int before = at[location].cardinality();
    at[location].or(cells);
    if (at[location].cardinality() > before) {
      pending.set(location);
    }
  }

  private static void apply(List<Effect> effects, BitSet cells) {
    for (Effect effect : effects) {
      if (effect instanceof Effect.Assign assign) {
        Variable target = assign.target().variable();
        cells.set(
            target.firstCell(),
            !(assign.value() instanceof Expr.Constant constant
                && constant.value().number().equals(target.initial(0).number())));
      } else if (effect instanceof Effect.If branch) {
        BitSet otherwise = (BitSet) cells.clone();
        apply(branch.then(), cells);
        apply(branch.otherwise(), otherwise);
        cells.or(otherwise);
      } else {
        Effects.forEachTarget(List.of(effect), place -> place.addTo(cells));
      }
    }
  }

  /** First fit, among the cells whose bits the order would lay side by side anyway. */
  void share(@Nullable Field[] fields, Affinity affinity) {
    List<Cell> cells = program.cells();
    for (ThreadGraph thread : program.threads()) {
      BitSet own = privateCells.get(thread.id());
      Map<Integer, BitSet> lifetimes = lifetimes(thread);
      List<Integer> hosts = new ArrayList<>();
      for (int cell = own.nextSetBit(0); cell >= 0; cell = own.nextSetBit(cell + 1)) {
        Field field = fields[cell];
        if (field == null) {
          continue;
        }
        BitSet lifetime = lifetimes.computeIfAbsent(cell, never -> new BitSet());
        BigInteger initial = cells.get(cell).initial().number();
        budget.spend(hosts.size());
        for (int host : hosts) {
          Field register = Objects.requireNonNull(fields[host]);
          BitSet taken = Objects.requireNonNull(lifetimes.get(host));
          if (affinity.areAlike(field, register)
              && !taken.intersects(lifetime)
              && initial.equals(cells.get(host).initial().number())) {
            taken.or(lifetime);
            fields[cell] = register;
            break;
          }
        }
        if (field.equals(fields[cell])) {
          hosts.add(cell);
        }
      }
    }
  }

  private Map<Integer, BitSet> lifetimes(ThreadGraph thread) {
    Map<Integer, BitSet> lifetimes = new HashMap<>();
    for (int location = 0; location < thread.locations(); location++) {
      BitSet cells = occupied(thread.id(), location);
      budget.spend(cells.cardinality());
      for (int cell = cells.nextSetBit(0); cell >= 0; cell = cells.nextSetBit(cell + 1)) {
        lifetimes.computeIfAbsent(cell, first -> new BitSet()).set(location);
      }
    }
    return lifetimes;
  }
}
