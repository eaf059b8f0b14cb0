package dev.hyna.analysis;

import dev.hyna.check.Statistics;
import dev.hyna.explain.Explanation;
import dev.hyna.kripke.Execution;
import dev.hyna.policy.ActionPattern;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Problem;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.work.Budget;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that is known about one input. Every format renders this one value.
 *
 * @param reason why the verdict is unknown; with a violation, why the list of findings may be short
 * @param runs for each warning that rests on a run, that run
 * @param caveats what a {@code holds} must be read with; see {@link Caveat}
 * @param problems what was checked: none after an error, several where RIFL has several domains
 * @param scope the patterns of {@code --actions}, which a {@code holds} is limited to
 * @param known the findings, the warnings and the reason that a baseline has too
 */
public record Report(
    String file,
    Status verdict,
    @Nullable String reason,
    List<SourceDiagnostic> diagnostics,
    Map<SourceDiagnostic, Execution> runs,
    List<SourceDiagnostic> caveats,
    List<Explanation> findings,
    List<Problem> problems,
    List<PolicyStatus> policies,
    List<ActionPattern> scope,
    Statistics statistics,
    long millis,
    Set<Object> known) {
  /** A verdict, or why there is none. */
  public enum Status {
    HOLDS,
    VIOLATED,
    UNKNOWN,
    ERROR,
    INTERNAL_ERROR;

    public boolean isError() {
      return this == ERROR || this == INTERNAL_ERROR;
    }

    /** The spelling in reports, where a fault of our own is an error like any other. */
    public String word() {
      return this == INTERNAL_ERROR ? "error" : name().toLowerCase(Locale.ROOT);
    }
  }

  /** The verdict on one policy. */
  public record PolicyStatus(PolicyAutomaton policy, Status verdict) {}

  /** The report on an input of which nothing is known but what stopped the work on it. */
  public static Report stoppedBy(String file, Throwable cause, Budget budget) {
    return new ReportBuilder(file).stoppedBy(cause, budget);
  }

  /** The problem whose policy the finding breaks. */
  public Problem problemOf(Explanation finding) {
    String name = finding.violation().policy().name();
    return problems.stream()
        .filter(
            problem -> problem.policies().stream().anyMatch(policy -> policy.name().equals(name)))
        .findFirst()
        .orElseThrow();
  }

  /** This report as a baseline completes it. */
  public Report against(Set<Object> recorded, List<Explanation> all, @Nullable String doubt) {
    return new Report(
        file,
        verdict,
        doubt,
        diagnostics,
        runs,
        caveats,
        all,
        problems,
        policies,
        scope,
        statistics,
        millis,
        recorded);
  }

  public List<Explanation> newFindings() {
    return findings.stream().filter(finding -> !known.contains(finding)).toList();
  }

  public List<SourceDiagnostic> newDiagnostics() {
    return diagnostics.stream().filter(diagnostic -> !known.contains(diagnostic)).toList();
  }

  /** All that {@code --deny-warnings} fails on, and errors. */
  public List<SourceDiagnostic> complaints() {
    return Stream.concat(diagnostics.stream(), caveats.stream()).toList();
  }

  public List<SourceDiagnostic> newComplaints() {
    return complaints().stream().filter(complaint -> !known.contains(complaint)).toList();
  }

  /**
   * What a build goes by. A violation passes where a baseline has all its findings, provided that
   * the search for more was complete, or ended as it did for the baseline.
   */
  public Status gate() {
    if (verdict != Status.VIOLATED || !newFindings().isEmpty()) {
      return verdict;
    }
    return reason == null || known.contains(reason) ? Status.HOLDS : Status.UNKNOWN;
  }

  /** The sentences that a {@code holds} must be read with. */
  public List<String> assumptions() {
    return problems.stream().flatMap(problem -> problem.assumptions().stream()).distinct().toList();
  }
}
