package dev.hyna.check.warn;

import dev.hyna.check.WorldSets;
import dev.hyna.check.reduce.Reduction;
import dev.hyna.flow.ErrorChecks;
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
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A program without the data that decides no guard and no run error, and without outputs and
 * actions. Every step stays, so its runs are those of the whole program, step for step.
 */
final class ControlSlice {
  /** What is asked of the worlds of the slice, or of its reduction. */
  interface Query<R> {
    /** The function turns a run among these worlds into that of the whole program. */
    R ask(WorldSets<?> worlds, Program program, Function<Run, Execution> lift);
  }

  final Program program;
  private final Program whole;
  private final Budget budget;
  private @Nullable Reduction reduction;

  private final BitSet relevant = new BitSet();

  ControlSlice(Program whole, Budget budget) {
    this.whole = whole;
    this.budget = budget;

    relevant.or(whole.initially().loadedCells());
    whole.steps().forEach(step -> need(step.guard()));
    ProgramEdit edit = new ProgramEdit(whole);
    for (int known = -1; known != relevant.cardinality(); ) {
      known = relevant.cardinality();
      for (int id = whole.steps().size() - 1; id >= 0; id--) {
        Step step = whole.steps().get(id);
        budget.spend(1L + step.effects().size());
        List<Effect> kept = keep(step.effects());
        Effects.walk(kept, effect -> Effects.operandsOf(effect).forEach(this::need));
        edit.setEffects(step, kept);
      }
    }
    edit.keepArbitrary(
        variable ->
            !relevant
                .get(variable.firstCell(), variable.firstCell() + variable.length())
                .isEmpty());
    this.program = edit.build();
  }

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

  private void need(Expr expr) {
    expr.forEachLoad(place -> place.addTo(relevant));
  }

  private List<Effect> keep(List<Effect> effects) {
    List<Effect> kept = new ArrayList<>();
    Keeper keeper = new Keeper();
    effects.forEach(effect -> kept.addAll(effect.accept(keeper)));
    return kept;
  }

  /** Of what does not matter, the run errors stay. */
  private final class Keeper implements Effect.Visitor<List<Effect>> {
    @Override
    public List<Effect> assign(Effect.Assign assign) {
      return assign.target().touches(relevant)
          ? List.of(assign)
          : Stream.of(new Expr.Load(assign.target()), assign.value())
              .flatMap(expr -> ErrorChecks.of(expr).stream())
              .toList();
    }

    @Override
    public List<Effect> branch(Effect.If branch) {
      return ErrorChecks.branch(branch.condition(), keep(branch.then()), keep(branch.otherwise()));
    }

    @Override
    public List<Effect> read(Effect.Read read) {
      return read.target().touches(relevant)
          ? List.of(read)
          : ErrorChecks.of(new Expr.Load(read.target()));
    }

    @Override
    public List<Effect> output(Effect.Output output) {
      return ErrorChecks.of(output.value());
    }

    @Override
    public List<Effect> emit(Effect.Emit emit) {
      return emit.value() == null ? List.of() : ErrorChecks.of(emit.value());
    }

    @Override
    public List<Effect> check(Effect.Check check) {
      return List.of(check);
    }

    @Override
    public List<Effect> start(Effect.Start start) {
      return List.of(start);
    }

    @Override
    public List<Effect> exit(Effect.Exit exit) {
      return List.of(exit);
    }
  }
}
