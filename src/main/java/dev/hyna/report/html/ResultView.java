package dev.hyna.report.html;

import dev.hyna.analysis.Report;
import dev.hyna.explain.Explanation;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.report.Verdicts;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.SourceFile;
import java.util.ArrayList;
import java.util.List;

/**
 * A report as the viewer reads it, once Gson has written it out. In all views, values are strings,
 * since a JavaScript number holds only 53 bits.
 */
public record ResultView(
    String file,
    String verdict,
    String summary,
    List<String> details,
    List<Source> sources,
    List<DiagnosticView> diagnostics,
    List<PolicyView> policies,
    List<FindingView> findings) {
  private static final int FINDINGS_WITH_RUNS = 64;

  record Source(String name, String text) {}

  public static ResultView of(Report report) {
    List<PolicyAutomaton> policies =
        report.policies().stream().map(Report.PolicyStatus::policy).toList();
    List<FindingView> findings = new ArrayList<>();
    for (Explanation finding : report.findings()) {
      findings.add(FindingView.of(finding, policies, findings.size() < FINDINGS_WITH_RUNS));
    }

    return new ResultView(
        report.file(),
        report.verdict().word(),
        Verdicts.summary(report),
        Verdicts.details(report),
        sources(report),
        report.diagnostics().stream()
            .map(each -> DiagnosticView.of(each, report.runs().get(each)))
            .toList(),
        report.policies().stream()
            .map(each -> PolicyView.of(each.policy(), each.verdict().word()))
            .toList(),
        findings);
  }

  String headline() {
    return verdict + ": " + summary;
  }

  /** After an error there is no problem, and only the diagnostics know the files. */
  private static List<Source> sources(Report report) {
    List<SourceFile> files = new ArrayList<>();
    report.problems().forEach(problem -> files.addAll(problem.sources()));
    for (SourceDiagnostic diagnostic : report.diagnostics()) {
      if (diagnostic.span() != null) {
        files.add(diagnostic.span().file());
      }
      diagnostic.labels().forEach(label -> files.add(label.span().file()));
    }
    return files.stream().map(file -> new Source(file.name(), file.text())).distinct().toList();
  }
}
