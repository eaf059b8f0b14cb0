package dev.hyna.report.machine;

import dev.hyna.analysis.Report;
import dev.hyna.explain.Explanation;
import dev.hyna.report.DiagnosticText;
import dev.hyna.report.ResultCode;
import dev.hyna.report.Style;
import dev.hyna.report.TextReport;
import dev.hyna.report.Verdicts;
import dev.hyna.report.machine.JunitXml.Fault;
import dev.hyna.report.machine.JunitXml.Kind;
import dev.hyna.report.machine.JunitXml.Suite;
import dev.hyna.report.machine.JunitXml.TestCase;
import dev.hyna.source.SourceDiagnostic;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/**
 * The document of {@code --format junit}: a suite for each file, with a test case for each policy.
 * Only a proof passes, so an unknown verdict is an error and never a skipped test.
 */
public final class JunitReport {
  private final Report report;
  private final Style style;
  private final StringBuilder diagnostics = new StringBuilder();

  private JunitReport(Report report, Style style) throws IOException {
    this.report = report;
    this.style = style;
    DiagnosticText.write(report.diagnostics(), style, diagnostics);
  }

  /** With {@code denyWarnings}, a policy that holds fails where its file has a warning. */
  public static void write(List<Report> reports, Style style, boolean denyWarnings, Appendable out)
      throws IOException {
    List<Suite> suites = new ArrayList<>();
    for (Report report : reports) {
      suites.add(new JunitReport(report, style).suite(denyWarnings));
    }
    out.append(JunitXml.render(suites));
  }

  private Suite suite(boolean denyWarnings) throws IOException {
    if (report.policies().isEmpty()) {
      Fault fault = report.verdict().isError() ? diagnosed(Kind.ERROR) : unknown();
      return new Suite(report.file(), List.of(new TestCase("check", report.millis(), fault)), "");
    }
    boolean denies = denyWarnings && !report.newDiagnostics().isEmpty();
    List<TestCase> cases = new ArrayList<>();
    for (Report.PolicyStatus status : report.policies()) {
      Fault fault =
          switch (status.verdict()) {
            case HOLDS -> denies ? diagnosed(Kind.FAILURE) : null;
            case VIOLATED -> violated(status, denies);
            default -> unknown();
          };
      cases.add(
          new TestCase(status.policy().name(), report.millis() / report.policies().size(), fault));
    }
    return new Suite(report.file(), cases, diagnostics.toString());
  }

  private Fault violated(Report.PolicyStatus status, boolean denies) throws IOException {
    List<Explanation> findings =
        report.findings().stream()
            .filter(finding -> finding.violation().policy().equals(status.policy()))
            .toList();
    Report own =
        new Report(
            report.file(),
            status.verdict(),
            report.reason(),
            List.of(),
            findings,
            report.problems(),
            List.of(status),
            report.scope(),
            report.statistics(),
            report.millis(),
            report.known());
    StringBuilder text = new StringBuilder();
    TextReport.write(own, style, text);
    if (own.gate() == Report.Status.UNKNOWN) {
      return unknown();
    } else if (own.gate() == Report.Status.HOLDS) {
      return denies
          ? diagnosed(Kind.FAILURE)
          : new Fault(Kind.SKIPPED, "", Verdicts.summary(own), text.toString());
    }
    Explanation first = own.newFindings().get(0);
    return new Fault(Kind.FAILURE, ResultCode.of(first).id(), first.message(), text.toString());
  }

  private Fault unknown() {
    String reason =
        Objects.requireNonNullElse(report.reason(), "the check stopped at the first finding");
    return new Fault(Kind.ERROR, ResultCode.UNKNOWN.id(), reason, reason);
  }

  private Fault diagnosed(Kind kind) {
    SourceDiagnostic gravest =
        Collections.min(report.newDiagnostics(), Comparator.comparing(SourceDiagnostic::severity));
    return new Fault(kind, gravest.code().id(), gravest.message(), diagnostics.toString());
  }
}
