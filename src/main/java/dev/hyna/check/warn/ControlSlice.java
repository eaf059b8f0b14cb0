package dev.hyna.check.warn;

import dev.hyna.flow.ErrorChecks;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.Move;
import dev.hyna.kripke.Run;
import dev.hyna.kripke.World;
import dev.hyna.program.Cell;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.ProgramEdit;
import dev.hyna.program.Step;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A program without the data that decides no guard and no run error, and without outputs and
 * actions. Every step stays, so its runs are those of the whole program, step for step.
 */
final class ControlSlice {
  final Program program;

  private final BitSet relevant = new BitSet();

  ControlSlice(Program whole, Budget budget) {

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

  /** The same run in the whole program, where the inputs that do not matter get their defaults. */
  Execution lift(Run run, Program whole) {
    Map<Cell, Value> chosen = new HashMap<>();
    for (Variable variable : program.arbitrary()) {
      variable.cells().forEach(cell -> chosen.put(cell, run.initial().value(cell)));
    }
    List<Move> moves = new ArrayList<>();
    for (Move move : run.moves()) {
      Step step = whole.steps().get(move.step().id());
      Place target = step.input();
      moves.add(
          new Move(
              step,
              target != null && move.input() == null
                  ? target.variable().type().defaultValue()
                  : move.input()));
    }
    Run lifted = new Run(World.initial(whole, whole.starts().get(0), chosen), moves);
    return Objects.requireNonNull(
        new Interpreter(whole).replay(lifted), "the replay of a sliced run");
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
