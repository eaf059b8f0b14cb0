package dev.hyna.analysis;

import dev.hyna.check.CheckOptions;
import dev.hyna.check.EngineChoice;
import dev.hyna.check.Leak;
import dev.hyna.check.Outcome;
import dev.hyna.check.Scope;
import dev.hyna.check.driver.Checker;
import dev.hyna.check.secrecy.Applicability;
import dev.hyna.explain.Cause;
import dev.hyna.explain.Explanation;
import dev.hyna.explain.cause.Counterexample;
import dev.hyna.policy.Definition;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Problem;
import dev.hyna.program.Program;
import dev.hyna.program.Variable;
import dev.hyna.work.Budget;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The default policy rejects a race that no secret has a part in, and a secret under a random mask.
 * This tells the user whether the secret at least changes no odds, as far as a small search can
 * say.
 */
final class ChanceAdvice {
  private static final long WORK = 300_000;

  private final Problem problem;
  private final CheckOptions options;
  private final Budget budget;
  private @Nullable Answer answer;

  /** What the search found out: that no secret matters and what to do, or how one does. */
  private record Answer(String advice, String leak) {}

  ChanceAdvice(Problem problem, CheckOptions options, Budget budget) {
    this.problem = problem;
    this.options = new CheckOptions(EngineChoice.AUTO, true, true, Scope.ALL, options.scheduling());
    this.budget = budget;
  }

  Explanation addTo(Explanation finding) {
    PolicyAutomaton policy = finding.violation().policy();
    boolean isDefault =
        !policy.isWritten() || policy.name().startsWith(Definition.NONINTERFERENCE.id());
    boolean draws =
        problem.program().steps().stream()
            .anyMatch(step -> step.read() != null && step.read().odds() != null);
    if ((finding.cause() != Cause.RACE && (!draws || finding.cause() == null))
        || !isDefault
        || budget.ended() != null) {
      return finding;
    }
    answer = answer == null ? find() : answer;
    boolean isRace = finding.cause() == Cause.RACE;
    if (answer.advice().isEmpty()) {
      return isRace && !answer.leak().isEmpty() ? finding.withNote(answer.leak() + ".") : finding;
    }
    boolean keepsHelp = isRace && !finding.help().startsWith("if the runs");
    return finding.withHelp(
        (keepsHelp ? finding.help() : "this policy counts chance as a leak too")
            + ". "
            + answer.advice());
  }

  /** Both sentences are empty if nothing was found out. */
  private Answer find() {
    Problem counted =
        problem.doubt().aboutProof() == null ? problem.doubt().withEveryStep(problem) : null;
    if (counted == null || counted.doubt().aboutProof() != null) {
      return new Answer("", "");
    }
    Program program = counted.program();
    boolean hasOdds = Applicability.error(program, Definition.PROBABILISTIC) == null;
    Outcome odds = hasOdds ? check(program, Definition.PROBABILISTIC) : null;
    if (odds != null && odds.holds()) {
      boolean hasSecret = Counterexample.hasInputs(program, Variable.Level.SECRET);
      return advice(
          hasSecret ? "No secret changes the odds" : "There is no secret",
          Definition.PROBABILISTIC);
    } else if (odds != null && !odds.violations().isEmpty()) {
      return new Answer("", "A secret changes the odds of this race: " + message(odds));
    }
    Outcome views = check(program, Definition.POSSIBILISTIC);
    if (views.holds()) {
      return advice(
          "No secret changes what can be seen" + (hasOdds ? ", though it may change the odds" : ""),
          Definition.POSSIBILISTIC);
    }
    return new Answer(
        "",
        views.violations().isEmpty()
            ? ""
            : "A secret changes how this race can end: " + message(views));
  }

  private Outcome check(Program program, Definition definition) {
    return Checker.check(
        program, List.of(definition.policy(program, null)), options, budget.limitedTo(WORK));
  }

  private static String message(Outcome outcome) {
    return ((Leak) outcome.violations().get(0).reason()).message();
  }

  private Answer advice(String fact, Definition definition) {
    String policy = "policy " + definition.id() + ";";
    boolean isJava = Frontends.hasEnding(problem.sources().get(0).name(), ".java");
    return new Answer(
        fact
            + "; if that is enough, write `"
            + (isJava ? "@Policy(\"" + policy + "\")" : policy)
            + "`",
        "");
  }
}
