package dev.hyna.analysis;

import dev.hyna.analysis.Report.PolicyStatus;
import dev.hyna.analysis.Report.Status;
import dev.hyna.check.Outcome;
import dev.hyna.check.Statistics;
import dev.hyna.check.Undecided;
import dev.hyna.check.Warning;
import dev.hyna.check.warn.Inspection;
import dev.hyna.explain.Explanation;
import dev.hyna.explain.LevelText;
import dev.hyna.frontend.java.types.JavaCode;
import dev.hyna.kripke.Execution;
import dev.hyna.policy.ActionPattern;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Problem;
import dev.hyna.policy.Vacuity;
import dev.hyna.source.Code;
import dev.hyna.source.Comments;
import dev.hyna.source.InputException;
import dev.hyna.source.SoftBreaks;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.SourceFile;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutionException;

/**
 * What is known about an input so far. A report can be drawn at any moment: a policy holds only
 * once it has been proved, and is violated only once a finding has been replayed.
 */
final class ReportBuilder {
  private final String file;
  private final Set<SourceDiagnostic> warnings = new LinkedHashSet<>();
  private final Map<SourceDiagnostic, Execution> runs = new HashMap<>();
  private final Set<Code> unfinished = new LinkedHashSet<>();
  private final List<Explanation> findings = new ArrayList<>();
  private final Set<String> reasons = new LinkedHashSet<>();
  private final List<Statistics> explored = new ArrayList<>();

  /** A policy that is not here is unknown. */
  private final IdentityHashMap<Problem, Map<PolicyAutomaton, Status>> verdicts =
      new IdentityHashMap<>();

  private final Map<SourceDiagnostic, Integer> fixedFor = new HashMap<>();
  private int withoutSecret;
  private List<Problem> problems = List.of();
  private List<ActionPattern> scope = List.of();

  ReportBuilder(String file) {
    this.file = file;
  }

  /** Returns the problems. */
  synchronized List<Problem> loaded(List<Problem> all) {
    problems = List.copyOf(all);
    all.forEach(problem -> warnings.addAll(problem.warnings()));
    all.stream()
        .flatMap(problem -> problem.sources().stream())
        .distinct()
        .forEach(file -> warnings.addAll(SoftBreaks.warnings(file)));
    all.stream()
        .filter(problem -> problem.program().hasStatements())
        .flatMap(problem -> problem.sources().stream())
        .filter(file -> !Frontends.hasEnding(file.name(), ".xml"))
        .distinct()
        .forEach(file -> warnings.addAll(Comments.nested(file)));
    return all;
  }

  synchronized void limitedTo(List<ActionPattern> patterns) {
    scope = patterns;
  }

  /**
   * @param cutShort whether a violation ended the search, which leaves the other policies open
   */
  synchronized void checked(Problem problem, Outcome outcome, boolean cutShort) {
    Set<PolicyAutomaton> open = new HashSet<>();
    outcome.violations().forEach(violation -> open.add(violation.policy()));
    boolean allOpen = cutShort;
    for (Undecided undecided : outcome.undecided()) {
      reasons.add(undecided.reason());
      allOpen |= undecided.policy() == null;
      open.add(undecided.policy());
    }
    for (PolicyAutomaton policy : problem.policies()) {
      if (!allOpen && !open.contains(policy)) {
        verdictsOf(problem).put(policy, Status.HOLDS);
      }
    }
    warnings.addAll(outcome.warnings());
    explored.add(outcome.statistics());
  }

  private Map<PolicyAutomaton, Status> verdictsOf(Problem problem) {
    return verdicts.computeIfAbsent(problem, unused -> new HashMap<>());
  }

  synchronized void found(Problem problem, Explanation finding) {
    verdictsOf(problem).put(finding.violation().policy(), Status.VIOLATED);
    findings.add(LevelText.addTo(finding, problem));
  }

  /** The inspection's warnings take the place of the outcome's. */
  synchronized void inspected(Problem problem, Outcome outcome, Inspection inspection) {
    outcome.warnings().forEach(warnings::remove);
    inspection.refuted().forEach(warnings::remove);
    for (SourceDiagnostic warning : inspection.warnings()) {
      // These two count only if every observer has them. The highest may have nothing hidden from
      // it, and a public variable that nothing writes is a fixed secret to the levels below it.
      if (warning.code() == Vacuity.NO_SECRET
          ? ++withoutSecret == problems.size()
          : warning.code() != Warning.FIXED_SECRET
              || fixedFor.merge(warning, 1, Integer::sum) == problems.size()) {
        warnings.add(LevelText.addTo(warning, problem));
      }
    }
    inspection.runs().forEach(runs::putIfAbsent);
    unfinished.addAll(inspection.unfinished());
  }

  synchronized void warn(List<SourceDiagnostic> more) {
    warnings.addAll(more);
  }

  /** The report where the work ended in an exception or an error. */
  synchronized Report stoppedBy(Throwable thrown, Budget budget) {
    Throwable cause = unwrapped(thrown);
    if (cause instanceof InputException bad) {
      return unchecked(Status.ERROR, bad.diagnostics(), budget);
    } else if (cause instanceof GaveUp gaveUp) {
      reasons.add(gaveUp.reason());
    } else if (cause instanceof OutOfMemoryError) {
      reasons.add(budget.outOfMemory().reason());
    } else if (cause instanceof StackOverflowError) {
      reasons.add("the input is nested too deeply for the stack");
    } else {
      return unchecked(Status.INTERNAL_ERROR, List.of(Failure.internal(cause)), budget);
    }
    return report(budget.elapsed());
  }

  /** The JDK wraps what a task, a class initializer or a bootstrap method throws. */
  private static Throwable unwrapped(Throwable thrown) {
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError || cause instanceof StackOverflowError) {
        return cause;
      }
    }
    return thrown instanceof ExecutionException
        ? Objects.requireNonNullElse(thrown.getCause(), thrown)
        : thrown;
  }

  private Report unchecked(Status verdict, List<SourceDiagnostic> errors, Budget budget) {
    return new Report(
        file,
        verdict,
        null,
        errors,
        Map.of(),
        List.of(),
        List.of(),
        List.of(),
        List.of(),
        List.of(),
        Statistics.NONE,
        budget.elapsed().toMillis(),
        Set.of());
  }

  synchronized boolean isLoaded() {
    return !problems.isEmpty();
  }

  synchronized boolean isViolated() {
    return !findings.isEmpty();
  }

  synchronized Report report(Duration elapsed) {
    List<PolicyStatus> policies = new ArrayList<>();
    for (Problem problem : problems) {
      for (PolicyAutomaton policy : problem.policies()) {
        policies.add(
            new PolicyStatus(policy, verdictsOf(problem).getOrDefault(policy, Status.UNKNOWN)));
      }
    }
    boolean proved =
        !policies.isEmpty()
            && policies.stream().allMatch(policy -> policy.verdict() == Status.HOLDS);
    Status verdict = isViolated() ? Status.VIOLATED : proved ? Status.HOLDS : Status.UNKNOWN;
    String reason = proved || reasons.isEmpty() ? null : String.join("; ", reasons);
    if (verdict == Status.UNKNOWN && reason == null) {
      reason = "there is no policy to check";
    }
    return new Report(
        file,
        verdict,
        reason,
        withoutConsequences(unsilenced(warnings)),
        Map.copyOf(runs),
        unsilenced(proved ? Caveat.of(problems, scope, unfinished) : List.of()),
        findings.stream().sorted(Explanation.EASIEST_FIRST).toList(),
        problems,
        policies,
        scope,
        explored.stream().reduce(Statistics.NONE, Statistics::plus),
        elapsed.toMillis(),
        Set.of());
  }

  /** That the observer sees too little needs no warning of its own where another says why. */
  private static List<SourceDiagnostic> withoutConsequences(List<SourceDiagnostic> all) {
    List<SourceDiagnostic> kept = new ArrayList<>(all);
    for (SourceDiagnostic cause : all) {
      if (cause.code() == Vacuity.UNREACHABLE || cause.code() == Warning.DEADLOCK) {
        kept.removeIf(
            other ->
                other.code() == Warning.CONSTANT_TRACK || other.code() == JavaCode.JAVA_UNOBSERVED);
      } else if (cause.code() == Vacuity.ASSUMED_START) {
        kept.removeIf(
            other ->
                other.code() == Warning.CONSTANT_TRACK
                    && Objects.equals(other.span(), cause.span()));
      }
    }
    return List.copyOf(kept);
  }

  private List<SourceDiagnostic> unsilenced(Collection<SourceDiagnostic> all) {
    List<SourceFile> files =
        problems.stream().flatMap(problem -> problem.sources().stream()).distinct().toList();
    return all.stream().filter(warning -> !Comments.allow(warning, files)).toList();
  }
}
