package dev.hyna;

import dev.hyna.analysis.Report;
import dev.hyna.report.Style;
import dev.hyna.report.TextReport;
import dev.hyna.report.machine.JsonReport;
import dev.hyna.work.DeepStack;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** All that a check found out about one program. */
public final class Result {
  private final Report report;
  private final Map<String, String> constants;

  Result(Report report, Map<String, String> constants) {
    this.report = report;
    this.constants = constants;
  }

  /** Returns the verdict on all policies together. */
  public Verdict verdict() {
    return verdictOf(report.verdict());
  }

  /** Returns whether every policy is proved. */
  public boolean holds() {
    return verdict() == Verdict.HOLDS;
  }

  /** Returns why the verdict is unknown or, with a violation, why findings may be missing. */
  public Optional<String> reason() {
    return Optional.ofNullable(report.reason());
  }

  /** Returns the violations, each of which has been replayed on the program. */
  public List<Finding> findings() {
    return report.findings().stream().map(Finding::of).toList();
  }

  /** Returns the errors and warnings. */
  public List<Diagnostic> diagnostics() {
    return report.diagnostics().stream().map(Diagnostic::of).toList();
  }

  /** Returns the number of worlds that the check covered, after reductions. */
  public BigInteger worlds() {
    return report.statistics().worlds();
  }

  /** Returns the number of slices that were checked. */
  public long slices() {
    return report.statistics().slices();
  }

  /** Returns the document that {@code hyna check --format json} prints. */
  public String toJson() {
    return DeepStack.call(() -> JsonReport.render(List.of(report), constants));
  }

  /** Returns the report that {@code hyna check} prints, which makes a good assertion message. */
  @Override
  public String toString() {
    return TextReport.render(report, Style.PLAIN);
  }

  private static Verdict verdictOf(Report.Status status) {
    return status.isError() ? Verdict.ERROR : Verdict.valueOf(status.name());
  }
}
