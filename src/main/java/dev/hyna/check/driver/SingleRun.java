package dev.hyna.check.driver;

import dev.hyna.check.Question;
import dev.hyna.check.Scope;
import dev.hyna.check.Statistics;
import dev.hyna.policy.Formula;
import dev.hyna.policy.Part;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Proves determinism without a search, where the sliced program has no choice but its public
 * inputs. The actions then fix the run, so the words of a slice are all prefixes of one word, and a
 * run that is done has the whole of it. That settles {@code l := a * b} on 32 bits, but learns
 * nothing that warnings rest on.
 */
final class SingleRun {
  private SingleRun() {}

  /** A complete attempt, or null where the argument does not apply. */
  static @Nullable Attempt prove(Question whole, boolean reduce, Budget budget) {
    // A track that changes for ever fails a strict determinism even in one run.
    boolean strict =
        whole.policies().stream()
            .flatMap(Attempt::partsOf)
            .map(Part::determinism)
            .anyMatch(
                determinism -> determinism != null && determinism.form() == Formula.Form.STRICT);
    if (strict || !whole.scope().equals(Scope.ALL)) {
      return null;
    }
    Attempt attempt =
        Attempt.unsearched(
            whole,
            reduce,
            budget,
            (question, spent, evidence) -> {
              if (hasChoice(question.program())) {
                throw new GaveUp(GaveUp.Why.UNSUPPORTED, "the actions do not fix the run");
              }
              evidence.explored(Statistics.UNSEARCHED);
            });
    return attempt.failure() == null ? attempt : null;
  }

  private static boolean hasChoice(Program program) {
    ThreadGraph main = program.threads().get(0);
    return !program.arbitrary().isEmpty()
        || program.starts().size() > 1
        || main.steps().stream().anyMatch(SingleRun::hasChoice)
        || !IntStream.range(0, main.locations())
            .mapToObj(main::stepsFrom)
            .allMatch(SingleRun::areExclusive);
  }

  /** An input is no choice if it is sure to show as an action, which a run error would prevent. */
  private static boolean hasChoice(Step step) {
    List<Effect> effects = new ArrayList<>();
    Effects.walk(step.effects(), effects::add);
    return effects.stream().anyMatch(Effect.Start.class::isInstance)
        || (step.input() != null && (!step.acts() || effects.stream().anyMatch(Effects::canFail)));
  }

  private static boolean areExclusive(List<Step> steps) {
    return steps.size() <= 1
        || (steps.size() == 2 && Expr.not(steps.get(0).guard()).equals(steps.get(1).guard()));
  }
}
