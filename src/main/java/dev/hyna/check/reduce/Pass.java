package dev.hyna.check.reduce;

import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.Move;
import dev.hyna.kripke.Run;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import dev.hyna.program.Cell;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Value;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One reduction of a program, with the way back.
 *
 * @param origins for each step of the result, the steps of the source that it stands for
 * @param isSkipped the source's steps that stand at locations which the result passes over
 */
record Pass(Program source, Program result, List<List<Step>> origins, Predicate<Step> isSkipped) {
  /** A longer run would take gigabytes to replay and explain. */
  private static final int MAX_RUN_LENGTH = 2_000_000;

  /**
   * The run of the source that a run of the result stands for. One that ends in an action stops
   * right there.
   */
  Run lift(Run run, boolean endsInAction, Budget budget) {
    Map<Cell, Value> chosen = new HashMap<>();
    result.arbitraryCells().forEach(cell -> chosen.put(cell, run.initial().value(cell)));
    World initial = World.initial(source, source.starts().get(0), chosen);
    Lifting lifting = new Lifting(this, initial, budget);
    lifting.takeSkippedSteps();
    for (int i = 0; i < run.moves().size(); i++) {
      Move move = run.moves().get(i);
      for (Step step : origins.get(move.step().id())) {
        lifting.take(step, move.input());
        if (lifting.world.crashed()
            || (endsInAction && i == run.moves().size() - 1 && step.acts())) {
          return new Run(initial, lifting.moves);
        }
      }
      lifting.takeSkippedSteps();
    }
    return new Run(initial, lifting.moves);
  }

  private static final class Lifting {
    private final Pass pass;
    private final Interpreter interpreter;
    private final Budget budget;
    private final List<Move> moves = new ArrayList<>();
    private World world;

    Lifting(Pass pass, World initial, Budget budget) {
      this.pass = pass;
      this.interpreter = new Interpreter(pass.source());
      this.budget = budget;
      this.world = initial;
    }

    void takeSkippedSteps() {
      for (ThreadGraph thread : pass.source().threads()) {
        boolean moved = true;
        while (moved) {
          moved =
              thread.stepsFrom(world.location(thread.id())).stream()
                  .anyMatch(step -> pass.isSkipped().test(step) && tryToTake(step, null));
        }
      }
    }

    void take(Step step, @Nullable Value input) {
      if (!tryToTake(step, input)) {
        throw new IllegalStateException("a reduced run cannot take " + step);
      }
    }

    private boolean tryToTake(Step step, @Nullable Value input) {
      budget.spend(1);
      if (moves.size() == MAX_RUN_LENGTH) {
        throw new GaveUp(
            GaveUp.Why.UNSUPPORTED,
            "a run that seems to break the policy takes more than "
                + MAX_RUN_LENGTH
                + " steps, through line "
                + step.origin().span().line()
                + ", and is too long to replay; try narrower types");
      }
      Place target = step.input();
      Move move =
          new Move(
              step,
              target == null
                  ? null
                  : input == null ? target.variable().type().defaultValue() : input);
      Transition transition = interpreter.apply(world, move);
      if (transition != null) {
        moves.add(move);
        world = transition.after();
      }
      return transition != null;
    }
  }
}
