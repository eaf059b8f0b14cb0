package dev.hyna.analysis;

import dev.hyna.check.CheckOptions;
import dev.hyna.check.EngineChoice;
import dev.hyna.check.Outcome;
import dev.hyna.check.Scope;
import dev.hyna.check.Violation;
import dev.hyna.check.driver.Checker;
import dev.hyna.check.influence.Independence;
import dev.hyna.check.secrecy.Applicability;
import dev.hyna.check.warn.Inspection;
import dev.hyna.check.warn.Inspector;
import dev.hyna.explain.driver.BlindSpots;
import dev.hyna.explain.driver.Explainer;
import dev.hyna.frontend.hyn.PolicyReader;
import dev.hyna.policy.Problem;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.work.Budget;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Loads, checks and explains one input. */
final class Analysis {

  private final Budget budget;
  private final ReportBuilder builder;

  private Analysis(String file, Budget budget) {
    this.budget = budget;
    this.builder = new ReportBuilder(file);
  }

  static Report run(Input input, CheckOptions options, @Nullable String actions, Budget budget) {
    Analysis analysis = new Analysis(input.name(), budget);
    return Supervisor.run(
        analysis.builder,
        budget,
        () -> analysis.analyze(input, options, actions),
        report -> report);
  }

  private Report analyze(Input input, CheckOptions options, @Nullable String actions)
      throws InputException {
    budget.poll();
    List<Problem> problems = builder.loaded(applicable(input.loading().load(budget)));
    budget.poll();
    for (Problem problem : problems) {
      CheckOptions scoped = options;
      if (actions != null) {
        scoped =
            options.withScope(
                Scope.beginningWith(PolicyReader.patterns(actions, problem.program())));
        builder.limitedTo(scoped.scope().history());
      }
      check(problem, scoped);
      if (options.firstOnly() && builder.isViolated()) {
        break;
      }
    }
    return builder.report(budget.elapsed());
  }

  /** Refuses a definition that cannot be asked of its program. */
  static List<Problem> applicable(List<Problem> problems) throws InputException {
    for (Problem problem : problems) {
      List<SourceDiagnostic> misfits = Applicability.errors(problem.program(), problem.policies());
      if (!misfits.isEmpty()) {
        throw new InputException(misfits);
      }
    }
    return problems;
  }

  private void check(Problem problem, CheckOptions options) {
    if (Doubts.isProvedByFlow(problem, options, budget)) {
      builder.checked(
          problem, new Outcome(List.of(), List.of(), List.of(), Independence.STATISTICS), false);
      return;
    }
    Outcome searched = Checker.check(problem.program(), problem.policies(), options, budget);
    // Under --first, a violation ends the search even if the front end then doubts it.
    boolean cutShort = options.firstOnly() && !searched.violations().isEmpty();
    // The front end may offer other problems to prove. Warnings are sought in the last one tried.
    Deque<Problem> tried = new ArrayDeque<>(List.of(problem));
    Outcome outcome =
        Doubts.apply(
            problem,
            searched,
            proof -> {
              tried.add(proof);
              return Checker.check(proof.program(), proof.policies(), options, budget);
            });
    builder.checked(problem, outcome, cutShort);
    ChanceAdvice advice = new ChanceAdvice(problem, options, budget);
    for (Violation violation : outcome.violations()) {
      builder.found(
          problem, advice.addTo(Explainer.explain(problem.program(), violation, options, budget)));
      if (options.firstOnly()) {
        break;
      }
    }
    Inspection inspection =
        Inspector.inspect(problem, tried.getLast(), outcome, options.scope(), budget);
    builder.inspected(problem, outcome, inspection);
    // A run that was cut off would pass for one that never finishes.
    if (outcome.holds() && problem.doubt().proofs().isEmpty()) {
      // Where there were too many worlds to list, there is no use in trying that again.
      boolean wasSymbolic = outcome.statistics().engine().equals("symbolic");
      CheckOptions again = wasSymbolic ? options.withEngine(EngineChoice.SYMBOLIC) : options;
      builder.warn(BlindSpots.of(problem, inspection.alwaysFinishes(), again, budget));
    }
  }
}
