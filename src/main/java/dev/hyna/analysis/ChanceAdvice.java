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
  private @Nullable String note;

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
    note = note == null ? find() : note;
    boolean advises = note.contains("policy");
    if (advises && (finding.cause() != Cause.RACE || finding.help().startsWith("if the runs"))) {
      return finding.withHelp("this policy counts chance as a leak too. " + note);
    }
    return note.isEmpty() || finding.cause() != Cause.RACE
        ? finding
        : finding.withHelp(finding.help() + ". " + note);
  }

  /** Empty if nothing was found out. */
  private String find() {
    Problem counted =
        problem.doubt().aboutProof() == null ? problem.doubt().withEveryStep(problem) : null;
    if (counted == null || counted.doubt().aboutProof() != null) {
      return "";
    }
    Program program = counted.program();
    boolean hasOdds = Applicability.error(program, Definition.PROBABILISTIC) == null;
    Outcome odds = hasOdds ? check(program, Definition.PROBABILISTIC) : null;
    if (odds != null && odds.holds()) {
      return (Counterexample.hasInputs(program, Variable.Level.SECRET)
              ? "No secret changes the odds"
              : "There is no secret")
          + "; if that is enough, "
          + advice(Definition.PROBABILISTIC);
    } else if (odds != null && !odds.violations().isEmpty()) {
      return "A secret does change the odds: " + message(odds);
    }
    Outcome views = check(program, Definition.POSSIBILISTIC);
    if (views.holds()) {
      return "No secret changes what can be seen"
          + (hasOdds ? ", though it may change the odds" : "")
          + "; if that is enough, "
          + advice(Definition.POSSIBILISTIC);
    }
    return views.violations().isEmpty()
        ? ""
        : "A secret does change what can be seen: " + message(views);
  }

  private Outcome check(Program program, Definition definition) {
    return Checker.check(
        program, List.of(definition.policy(program, null)), options, budget.limitedTo(WORK));
  }

  private static String message(Outcome outcome) {
    return ((Leak) outcome.violations().get(0).reason()).message();
  }

  private String advice(Definition definition) {
    String policy = "policy " + definition.id() + ";";
    return "write `"
        + (Frontends.hasEnding(problem.sources().get(0).name(), ".java")
            ? "@Policy(\"" + policy + "\")"
            : policy)
        + "`";
  }
}
