package dev.hyna.analysis;

import dev.hyna.check.CheckOptions;
import dev.hyna.check.Leak;
import dev.hyna.check.Outcome;
import dev.hyna.check.Undecided;
import dev.hyna.check.Violation;
import dev.hyna.check.Warning;
import dev.hyna.check.influence.Independence;
import dev.hyna.check.view.ViewedProgram;
import dev.hyna.check.view.Viewer;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Interpreter;
import dev.hyna.policy.Definition;
import dev.hyna.policy.Doubt;
import dev.hyna.policy.Formula;
import dev.hyna.policy.Letter;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Problem;
import dev.hyna.program.RunError;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Takes back the verdicts that the front end has a {@link Doubt} about. */
final class Doubts {
  private Doubts() {}

  /**
   * Whether flow analysis proves the built-ins for a program that lacks some runs. Listing a larger
   * program would prove nothing, since more runs can make a view possible or even its odds.
   */
  static boolean isProvedByFlow(Problem problem, CheckOptions options, Budget budget) {
    Doubt doubt = problem.doubt();
    if (doubt.proofs().isEmpty()
        || !problem.policies().stream().allMatch(PolicyAutomaton::comparesOnlyViews)) {
      return false;
    }
    // A result that is taken for a secret input may hide a draw, which no release may depend on.
    return isIndependent(doubt.withTwinThreads(), true, options, budget)
        || doubt.proofs().stream()
            .anyMatch(proof -> isIndependent(proof.get(), false, options, budget));
  }

  private static boolean isIndependent(
      @Nullable Problem larger, boolean freeReleases, CheckOptions options, Budget budget) {
    if (larger == null || larger.doubt().aboutProof() != null) {
      return false;
    }
    for (PolicyAutomaton policy : larger.policies()) {
      for (Definition definition :
          policy
              .parts()
              .map(part -> Objects.requireNonNull(part.secrecy()).definition())
              .distinct()
              .toList()) {
        if (!Independence.proves(
            new ViewedProgram(
                larger.program(),
                new Viewer(policy, definition),
                options.scheduling(),
                true,
                budget),
            freeReleases,
            budget)) {
          return false;
        }
      }
    }
    return true;
  }

  /** The checker is asked only for the proofs that the front end offers. */
  static Outcome apply(Problem problem, Outcome outcome, Function<Problem, Outcome> checker) {
    List<Violation> standing = new ArrayList<>();
    List<Undecided> undecided = new ArrayList<>(outcome.undecided());
    for (Violation violation : outcome.violations()) {
      List<Execution> runs = problem.doubt().equals(Doubt.NONE) ? null : replay(problem, violation);
      if (runs != null && restsOnMissingRuns(problem, violation, runs)) {
        continue;
      }
      String reason = runs == null ? null : reason(problem, violation, runs);
      if (reason == null) {
        standing.add(violation);
      } else {
        undecided.add(new Undecided(violation.policy(), reason));
      }
    }
    String gap = problem.doubt().aboutProof();
    if (gap != null && standing.isEmpty() && undecided.isEmpty() && !isProved(problem, checker)) {
      problem.policies().forEach(policy -> undecided.add(new Undecided(policy, gap)));
    }
    // What never happens in the runs that were followed may happen in others.
    List<SourceDiagnostic> warnings =
        outcome.warnings().stream()
            .filter(
                warning ->
                    problem.doubt().proofs().isEmpty()
                        || (warning.code() != Warning.CONSTANT_TRACK
                            && warning.code() != Warning.UNREACHED_NODE))
            .toList();
    return new Outcome(standing, undecided, warnings, outcome.statistics());
  }

  /**
   * Whether the violation may be due only to runs that the front end cut off or left out. A cut run
   * seems to stop early, and the run that an {@code exists} asks for may be a missing one.
   */
  private static boolean restsOnMissingRuns(
      Problem problem, Violation violation, List<Execution> runs) {
    if (problem.doubt().proofs().isEmpty()) {
      return false;
    } else if (violation.part() != null && violation.part().needsLogic()) {
      return true;
    }

    Formula.Determinism broken = violation.part() == null ? null : violation.part().determinism();
    for (Execution run : runs) {
      if (run.transitions().stream()
          .anyMatch(transition -> RunError.CUT_OFF.equals(transition.error()))) {
        if (broken == null) {
          return true;
        }
        List<Letter> own = run.word(broken.track(), violation.history().size());
        if (run.actions().size() <= violation.history().size()
            && runs.stream()
                .map(other -> other.word(broken.track(), violation.history().size()))
                .allMatch(word -> Collections.indexOfSubList(word, own) == 0)) {
          return true;
        }
      }
    }
    return false;
  }

  private static @Nullable String reason(
      Problem problem, Violation violation, List<Execution> runs) {
    if (violation.reason() instanceof Leak leak && leak.chances() != null) {
      // The front end may have left out values of a random draw, which could make the odds equal.
      boolean draws =
          problem.program().steps().stream()
              .anyMatch(step -> step.read() != null && !step.acts() && !step.readsSecret());
      return draws ? problem.doubt().aboutProof() : null;
    } else if (violation.reason() == Violation.Difference.CLOSERS) {
      return problem.doubt().aboutActions();
    }
    Formula.Determinism broken = violation.part() == null ? null : violation.part().determinism();
    if (broken == null || violation.reason() != Violation.Difference.WORDS) {
      return null;
    }
    List<Doubt.Observed> seen = new ArrayList<>();
    int segment = violation.history().size();
    for (Execution run : runs) {
      boolean finished = run.last().finished();
      seen.add(
          new Doubt.Observed(
              run.word(broken.track(), segment),
              finished || run.actions().size() > segment,
              finished));
    }
    return problem.doubt().about(broken, seen.get(0), seen.get(1));
  }

  /** Null where a run fails its replay, a fault that shows when the violation is explained. */
  private static @Nullable List<Execution> replay(Problem problem, Violation violation) {
    Interpreter interpreter = new Interpreter(problem.program());
    List<Execution> runs =
        violation.runs().stream().map(witness -> interpreter.replay(witness.run())).toList();
    return runs.contains(null) ? null : runs;
  }

  private static boolean isProved(Problem problem, Function<Problem, Outcome> checker) {

    boolean comparesViews = problem.policies().stream().anyMatch(PolicyAutomaton::countsSteps);
    return !comparesViews
        && problem.doubt().proofs().stream()
            .map(Supplier::get)
            .anyMatch(proof -> proof != null && checker.apply(proof).holds());
  }
}
