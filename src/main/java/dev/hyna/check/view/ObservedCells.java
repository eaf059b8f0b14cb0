package dev.hyna.check.view;

import dev.hyna.policy.Clock;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.work.Budget;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/**
 * For each location, the cells whose values can still reach a test, a wait, a run error or an event
 * (strongly live variables). Forgetting the others merges worlds and keeps every step, so it
 * changes no odds and no step count.
 *
 * <p>A cell is live in a world if it is live where some thread stands.
 */
public final class ObservedCells {
  private final Program program;
  private final Viewer viewer;
  private final boolean seesIndexes;
  private final BitSet seen;
  private final BitSet[][] live;

  /** The cells that are live somewhere, and that several threads or runs of a thread touch. */
  private final BitSet sharedLive = new BitSet();

  private final Set<Effect> useful = Collections.newSetFromMap(new IdentityHashMap<>());

  public ObservedCells(Program program, Viewer viewer, Budget budget) {
    this.program = program;
    this.viewer = viewer;
    this.seesIndexes = viewer.clock() == Clock.CONTROL;
    this.seen = viewer.cells();
    this.live = new BitSet[program.threads().size()][];
    for (ThreadGraph thread : program.threads()) {
      live[thread.id()] = new BitSet[thread.locations()];
      Arrays.setAll(live[thread.id()], unused -> new BitSet());
    }
    BitSet shared = sharedCells(program);
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int id = program.steps().size() - 1; id >= 0; id--) {
        budget.spend(4 + program.cellCount() / 256);
        Step step = program.steps().get(id);
        int known = sharedLive.cardinality();
        BitSet cells = before(step);
        changed |= sharedLive.cardinality() > known;
        cells.andNot(live[step.thread()][step.from()]);
        changed |= !cells.isEmpty();
        live[step.thread()][step.from()].or(cells);
        cells.and(shared);
        sharedLive.or(cells);
      }
    }
  }

  private static BitSet sharedCells(Program program) {
    BitSet touched = new BitSet();
    BitSet shared = new BitSet();
    for (ThreadGraph thread : program.threads()) {
      BitSet own = new BitSet();
      for (Step step : thread.steps()) {
        step.forEachExpr(expr -> own.or(expr.loadedCells()));
        Effects.forEachTarget(step.effects(), place -> place.addTo(own));
      }
      BitSet again = (BitSet) own.clone();
      again.and(touched);
      shared.or(again);
      touched.or(own);
    }
    return shared;
  }

  private BitSet before(Step step) {
    BitSet cells = (BitSet) live[step.thread()][step.to()].clone();
    undo(step.effects(), cells);
    cells.or(step.guard().loadedCells());
    return cells;
  }

  /** Turns the cells that are live after the effects into those live before them. */
  private void undo(List<Effect> effects, BitSet cells) {
    for (int i = effects.size() - 1; i >= 0; i--) {
      Effect effect = effects.get(i);
      Place target = Effects.targetOf(effect);
      boolean matters = true;
      if (target != null) {
        matters = target.touches(cells) || target.touches(sharedLive) || target.touches(seen);

        if (target.isFixed()) {
          cells.clear(target.firstSlot());
        } else if (seesIndexes || (effect instanceof Effect.Read read && read.acts())) {
          // The action of a public read names the element, even if nothing uses the value.
          cells.or(new Expr.Load(target).operands().get(0).loadedCells());
        }
      } else if (effect instanceof Effect.If branch) {
        BitSet inThen = (BitSet) cells.clone();
        undo(branch.then(), inThen);
        undo(branch.otherwise(), cells);
        cells.or(inThen);
      } else if (effect instanceof Effect.Start start) {
        BitSet atEntry = live[start.thread()][program.threads().get(start.thread()).entry()];
        cells.or(atEntry);
        // A thread that is started again finds its cells as it left them.
        sharedLive.or(atEntry);
      } else if (effect instanceof Effect.Output output) {
        matters = viewer.sees(output.channel());
      }
      if (matters) {
        useful.add(effect);
      }
      for (Expr operand : Effects.operandsOf(effect)) {
        if (matters || Effects.canFail(effect) || (seesIndexes && loadsArray(operand))) {
          cells.or(operand.loadedCells());
        }
      }
    }
  }

  public static boolean loadsArray(Expr expr) {
    return (expr instanceof Expr.Load load && load.place().index() != null)
        || expr.operands().stream().anyMatch(ObservedCells::loadsArray);
  }

  BitSet anywhere() {
    BitSet cells = (BitSet) seen.clone();
    Stream.of(live).flatMap(Stream::of).forEach(cells::or);
    return cells;
  }

  boolean matters(Effect effect) {
    return useful.contains(effect);
  }

  /** The live cells where the threads stand so, as a set of {@link Cell#index}. */
  BitSet at(IntUnaryOperator locations) {
    BitSet cells = (BitSet) seen.clone();
    for (int thread = 0; thread < live.length; thread++) {
      cells.or(live[thread][locations.applyAsInt(thread)]);
    }
    return cells;
  }

  /** Whether the step's own thread may still use the value. */
  public boolean isLiveAfter(Step step, int cell) {
    return live[step.thread()][step.to()].get(cell);
  }

  /** Whether another thread, or a later run of the same one, may use what a thread leaves there. */
  public boolean outlivesItsThread(int cell) {
    return sharedLive.get(cell);
  }
}
