package dev.hyna.check.influence;

import dev.hyna.check.Scheduling;
import dev.hyna.check.view.ObservedCells;
import dev.hyna.flow.Arms;
import dev.hyna.flow.ErrorChecks;
import dev.hyna.flow.MayHappenInParallel;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Variable;
import dev.hyna.work.Budget;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What some source may influence: values, which steps are taken, and when.
 *
 * <p>The last rests on a fact of the uniform scheduler: it orders steps as if each took an
 * exponentially distributed time, whatever the other threads do. So a <i>delay</i>, which takes a
 * number of steps that the source decides, changes the odds of a race only if it lies between the
 * fork of the two threads and one of the racing steps (Bischof and others, 2018).
 */
final class TaintAnalysis {
  /** Where influence begins, and whether the order of a race passes it on. */
  enum Source {
    /** The secret, for an observer who cannot tell odds. */
    SECRET,
    /** The secret, with the races that its delays sway. */
    SECRET_AND_DELAYS,
    /** Draws, unlabelled inputs, and every race. */
    CHANCE
  }

  private final StepFacts facts;
  private final Program program;
  private final MayHappenInParallel tree;
  private final Source source;
  private final boolean takesTurns;

  /** For each location, the cells that may be tainted, short of what parallel steps write. */
  private final BitSet[][] tainted;

  /** For each location, the threads relative to which a delay may have held its thread up. */
  private final BitSet[][] late;

  /** For each step, the cells that it may give a tainted value. */
  private final BitSet[] written;

  private final BitSet controlled = new BitSet();
  private final BitSet startedUnderTaint = new BitSet();
  private final BitSet delays = new BitSet();
  private final BitSet taintedGuards = new BitSet();
  private final BitSet taintedEvents = new BitSet();
  private final BitSet taintedChoices = new BitSet();
  private final BitSet taintedErrors = new BitSet();
  private boolean readsAreTainted;
  private boolean changed = true;

  TaintAnalysis(StepFacts facts, Source source, Scheduling scheduling, Budget budget) {
    this.facts = facts;
    this.program = facts.program;
    this.tree = facts.tree;
    this.source = source;
    this.takesTurns = scheduling == Scheduling.ROUND_ROBIN;
    this.tainted = perLocation();
    this.late = perLocation();
    this.written = MayHappenInParallel.sets(program.steps().size());
    if (source != Source.CHANCE) {
      BitSet start = tainted[0][program.threads().get(0).entry()];
      start.or(
          Variable.cellsOf(
              program.arbitrary().stream()
                  .filter(variable -> variable.level() == Variable.Level.SECRET)
                  .toList()));
    }
    while (changed) {
      changed = false;
      for (Step step : facts.steps) {
        budget.spend(10L + facts.conflicts(step).size() + program.cellCount() / 64);
        flowThrough(step);
      }
    }
  }

  private BitSet[][] perLocation() {
    return program.threads().stream()
        .map(thread -> MayHappenInParallel.sets(thread.locations()))
        .toArray(BitSet[][]::new);
  }

  private void flowThrough(Step step) {
    BitSet cells = (BitSet) tainted[step.thread()][step.from()].clone();
    BitSet joined = tree.joined(step);
    for (int child : joined.stream().toArray()) {
      BitSet left = (BitSet) tainted[child][ThreadGraph.IDLE].clone();
      left.and(facts.writtenBelow(child));
      cells.or(left);
      if (late[child][ThreadGraph.IDLE].get(step.thread())
          || late[step.thread()][step.from()].get(child)
          || startedUnderTaint.get(child)) {
        mark(delays, step);
      }
    }
    BitSet contested = new BitSet();
    for (Step other : facts.conflicts(step)) {
      cells.or(written[other.id()]);
      if (isSwayed(step, other)) {
        contested.or(facts.footprint(other).writes);
        readsAreTainted(step.read() != null && other.read() != null && step.read().odds() == null);
      }
    }
    cells.or(contested);
    if (joined.isEmpty() && isTainted(step.guard(), cells, facts.releasedBefore(step))) {
      guardIsTainted(step);
    }
    noteOperand(step, step.guard(), cells);
    apply(step, step.effects(), cells, isControlled(step));
    // Of two writes whose order is swayed, it is open which one stays.
    contested.and(facts.footprint(step).writes);
    cells.or(contested);
    changed |= MayHappenInParallel.grow(written[step.id()], contested);
    passOn(step, cells);
  }

  private void guardIsTainted(Step step) {
    if (taintedGuards.get(step.id())) {
      return;
    }
    mark(taintedGuards, step);
    if (!facts.isBranch(step)) {
      mark(delays, step);
      return;
    }
    Arms arms = facts.arms(step);
    for (Step inner : arms.steps()) {
      mark(controlled, inner);
      startedUnderTaint.or(tree.started(inner));
    }
    if (!facts.isBalanced(arms)) {
      mark(delays, step);
    }
  }

  private void passOn(Step step, BitSet cells) {
    BitSet behind = (BitSet) late[step.thread()][step.from()].clone();
    if (delays.get(step.id())) {
      behind.set(0, program.threads().size());
    }
    // A thread that is started later is not behind. Taking turns, though, remembers who moved last.
    if (!takesTurns) {
      BitSet idle = (BitSet) tree.subtree(step.thread()).clone();
      idle.andNot(tree.runningAt(step));
      behind.andNot(idle);
    }
    for (int child : tree.started(step).stream().toArray()) {
      int entry = program.threads().get(child).entry();
      changed |= MayHappenInParallel.grow(tainted[child][entry], cells);
      changed |= MayHappenInParallel.grow(late[child][entry], behind);
    }
    changed |= MayHappenInParallel.grow(tainted[step.thread()][step.to()], cells);
    changed |= MayHappenInParallel.grow(late[step.thread()][step.to()], behind);
  }

  private void apply(Step step, List<Effect> effects, BitSet cells, boolean underTaint) {
    Expr released = facts.releasedBefore(step);
    for (Effect effect : effects) {
      boolean operands = false;
      for (Expr operand : Effects.operandsOf(effect)) {
        operands |= isTainted(operand, cells, released);
        noteOperand(step, operand, cells);
      }
      Place target = Effects.targetOf(effect);
      if (target != null) {
        noteOperand(step, new Expr.Load(target), cells);
      }
      if (operands || underTaint) {
        boolean isEvent =
            effect instanceof Effect.Output
                || effect instanceof Effect.Emit
                || effect instanceof Effect.Read;
        boolean isFollowed =
            effect instanceof Effect.Assign
                || effect instanceof Effect.If
                || (effect instanceof Effect.Start && step.effects().contains(effect));
        if (isEvent) {
          taintedEvents.set(step.id());
        }
        // Any effect that is not followed here may end the run, as a check does.
        if (!(isEvent || isFollowed) || (underTaint && Effects.canFail(effect))) {
          taintedErrors.set(step.id());
        }
        if (underTaint
            && Stream.concat(
                    Effects.operandsOf(effect).stream(),
                    Stream.ofNullable(target).map(Expr.Load::new))
                .anyMatch(ObservedCells::loadsArray)) {
          taintedChoices.set(step.id());
        }
      }
      if (effect instanceof Effect.If branch) {
        BitSet inThen = (BitSet) cells.clone();
        apply(step, branch.then(), inThen, underTaint || operands);
        apply(step, branch.otherwise(), cells, underTaint || operands);
        cells.or(inThen);
        released = null;
      } else if (effect instanceof Effect.Emit emit) {
        released = emit.value();
      } else if (target != null) {
        if (operands || underTaint || (effect instanceof Effect.Read read && isSource(read))) {
          target.addTo(cells);
          BitSet stored = new BitSet();
          target.addTo(stored);
          changed |= MayHappenInParallel.grow(written[step.id()], stored);
        } else if (target.isFixed()) {
          cells.clear(target.firstSlot());
        }
        readsAreTainted(underTaint && effect instanceof Effect.Read read && read.odds() == null);
        released = released != null && target.touches(released.loadedCells()) ? null : released;
      }
    }
  }

  private boolean isSource(Effect.Read read) {
    Variable.Level level = read.target().variable().level();
    return source == Source.CHANCE
        ? level == Variable.Level.NEITHER || readsAreTainted
        : level == Variable.Level.SECRET;
  }

  /** If chance decides how many inputs were read before, it decides which value a read gets. */
  private void readsAreTainted(boolean areNow) {
    changed |= areNow && !readsAreTainted;
    readsAreTainted |= areNow;
  }

  /**
   * Notes whether the source may decide a run error in an expression, or which element it loads.
   */
  private void noteOperand(Step step, Expr expr, BitSet cells) {
    if (expr.canFail()) {
      Effects.walk(
          ErrorChecks.of(expr),
          check -> {
            if (Effects.operandsOf(check).get(0).loadedCells().intersects(cells)) {
              taintedErrors.set(step.id());
            }
          });
    }
    expr.walk(
        part -> {
          boolean picks = part instanceof Expr.Load || part instanceof Expr.Conditional;
          if (picks
              && !part.operands().isEmpty()
              && part.operands().get(0).loadedCells().intersects(cells)
              && (part instanceof Expr.Load
                  || part.operands().stream().skip(1).anyMatch(ObservedCells::loadsArray))) {
            taintedChoices.set(step.id());
          }
        });
  }

  /** What has just been released is known to the observer. */
  private boolean isTainted(Expr expr, BitSet cells, @Nullable Expr released) {
    if (source != Source.CHANCE && expr.equals(released)) {
      return false;
    }
    return (expr instanceof Expr.Load load && load.place().touches(cells))
        || expr.operands().stream().anyMatch(operand -> isTainted(operand, cells, released));
  }

  private void mark(BitSet steps, Step step) {
    changed |= !steps.get(step.id());
    steps.set(step.id());
  }

  /** Whether the source may change the odds of which of two parallel steps comes first. */
  boolean isSwayed(Step one, Step other) {
    return source == Source.CHANCE
        || (source == Source.SECRET_AND_DELAYS
            && (isLate(one, other) || isLate(other, one))
            && !doTheSame(one, other));
  }

  /**
   * Whether both print or store the same constants and do nothing else, so that their order is
   * moot.
   */
  private static boolean doTheSame(Step one, Step other) {
    return one.guard().is(true)
        && other.guard().is(true)
        && one.effects().equals(other.effects())
        && one.effects().stream()
            .allMatch(
                effect ->
                    (effect instanceof Effect.Output || effect instanceof Effect.Assign)
                        && Effects.operandsOf(effect).stream()
                            .allMatch(Expr.Constant.class::isInstance));
  }

  private boolean isLate(Step step, Step other) {
    return late[step.thread()][step.from()].get(other.thread())
        || (delays.get(step.id()) && !facts.isBranch(step));
  }

  /** Whether the source may decide that the step is taken at all. */
  boolean isControlled(Step step) {
    return controlled.get(step.id());
  }

  boolean hasTaintedGuard(Step step) {
    return taintedGuards.get(step.id());
  }

  boolean decidesError(Step step) {
    return taintedErrors.get(step.id());
  }

  boolean decidesIndex(Step step) {
    return taintedChoices.get(step.id());
  }

  /** Whether it may decide the step's output, release or read: an operand, or that it happens. */
  boolean reachesEvent(Step step) {
    return taintedEvents.get(step.id());
  }

  BitSet written(Step step) {
    return written[step.id()];
  }

  boolean hasDelay() {
    return !delays.isEmpty();
  }
}
