package dev.hyna.check.warn;

import dev.hyna.check.WorldSets;
import dev.hyna.check.reduce.Reduction;
import dev.hyna.flow.ErrorChecks;
import dev.hyna.flow.Liveness;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Move;
import dev.hyna.kripke.Run;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.ProgramEdit;
import dev.hyna.program.Step;
import dev.hyna.work.Budget;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A program without the data that decides no guard and no run error, and without outputs and
 * actions. Every step stays, so its runs are those of the whole program, step for step.
 */
final class ControlSlice extends Liveness {
  /** What is asked of the worlds of the slice, or of its reduction. */
  interface Query<R> {
    /** The function turns a run among these worlds into that of the whole program. */
    R ask(WorldSets<?> worlds, Program program, Function<Run, Execution> lift);
  }

  final Program program;
  private final Program whole;

  private @Nullable Reduction reduction;

  ControlSlice(Program whole, Budget budget) {
    this(whole, whole.initially().loadedCells(), budget);
  }

  /** No cell is private here, so one location stands for all. */
  private ControlSlice(Program whole, BitSet relevant, Budget budget) {
    super(1, relevant, budget);
    this.whole = whole;
    whole.steps().forEach(step -> use(0, step.guard()));
    ProgramEdit edit = new ProgramEdit(whole);
    for (int known = -1; known != relevant.cardinality(); ) {
      known = relevant.cardinality();
      for (int id = whole.steps().size() - 1; id >= 0; id--) {
        Step step = whole.steps().get(id);
        edit.setEffects(step, keep(0, step.effects(), 0));
      }
    }
    edit.keepArbitrary(variable -> variable.touches(relevant));
    this.program = edit.build();
  }

  @Override
  protected boolean isPrivate(int cell) {
    return false;
  }

  /** Whatever is not known to be mere data stays. */
  @Override
  protected boolean matters(Effect effect) {
    return Effects.targetOf(effect) == null
        && !(effect instanceof Effect.If
            || effect instanceof Effect.Output
            || effect instanceof Effect.Emit);
  }

  @Override
  protected List<Effect> remainsOf(Expr unused) {
    return ErrorChecks.of(unused);
  }

  @Override
  protected void grewAt(int location) {}

  @Override
  protected void grewShared(int cell) {}

  /** The slice with fewer steps and worlds, in which the same can happen. */
  Program reduced() {
    return reduction().program();
  }

  private Reduction reduction() {
    if (reduction == null) {
      reduction = Reduction.of(program, List.of(), budget);
    }
    return reduction;
  }

  /** Only the slice has the steps of the whole program, so only its shortest runs are shortest. */
  <R> R ask(Effort effort, Query<R> query) {
    return effort.ask(program, worlds -> query.ask(worlds, program, this::lift));
  }

  <R> R askReduced(Effort effort, Query<R> query) {
    return effort.ask(reduced(), worlds -> query.ask(worlds, reduced(), this::liftReduced));
  }

  Execution liftReduced(Run run) {
    return lift(reduction().lift(run, budget));
  }

  /** The same run in the whole program, where the inputs that do not matter get their defaults. */
  Execution lift(Run run) {
    List<Move> moves =
        run.moves().stream()
            .map(
                move ->
                    move.input() == null ? plainMove(whole.steps().get(move.step().id())) : move)
            .toList();
    return new Run(run.initial(), moves).replayIn(whole);
  }

  /** The move in which the step, if it reads, gets the default value. */
  static Move plainMove(Step step) {
    Place target = step.input();
    return new Move(step, target == null ? null : target.variable().type().defaultValue());
  }
}
