package dev.hyna.report;

import dev.hyna.analysis.Report;
import dev.hyna.check.Violation;
import dev.hyna.explain.Explanation;
import dev.hyna.explain.Wording;
import dev.hyna.kripke.Execution;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The report for a terminal. */
public final class TextReport {
  /** A short report gives so many findings in full, and so many more in a line each. */
  private static final int MOST_IN_FULL = 2;

  private static final int MOST_IN_BRIEF = 6;

  private TextReport() {}

  /** Each report, and a tally where there are several. */
  public static String render(List<Report> reports, Style style) {
    return reports.stream().map(report -> render(report, style)).collect(Collectors.joining("\n"))
        + tally(reports, style);
  }

  /** Findings, then errors and warnings, then the verdict. */
  public static String render(Report report, Style style) {
    Page page = new Page(style);
    List<Explanation> findings = report.newFindings();
    findings(page, findings);
    for (SourceDiagnostic each : report.newDiagnostics()) {
      Execution run = report.runs().get(each);
      Span place = each.span();
      // The first finding has shown such a crash or deadlock already.
      if (run != null
          && place != null
          && !style.verbose()
          && !findings.isEmpty()
          && findings.get(0).flow().stream().anyMatch(label -> label.span().equals(place))) {
        page.headline(
            Style.Ink.WARNING,
            "warning[" + each.code().id() + "]",
            each.message() + " (line " + place.line() + ")");
        page.line("");
      } else {
        page.diagnostic(each, run);
      }
    }
    Style.Ink ink =
        switch (report.verdict()) {
          case HOLDS -> Style.Ink.GOOD;
          case UNKNOWN -> Style.Ink.WARNING;
          default -> Style.Ink.BAD;
        };
    page.headline(ink, name(report.verdict()), Verdicts.summary(report));
    Verdicts.details(report).forEach(detail -> page.paragraph("  ", detail));
    if (style.verbose() && report.verdict() == Report.Status.HOLDS) {
      report.statistics().invariants().forEach(line -> page.paragraph("  ", "Invariant: " + line));
    }
    if (!findings.isEmpty()) {
      boolean repairable = report.problems().get(0).program().hasStatements();
      page.paragraph(
          "  ",
          (style.verbose() ? "See" : "-v shows the runs step by step. See also")
              + " `hyna explain "
              + ResultCode.of(findings.get(0)).id()
              + (repairable ? "` and `hyna fix FILE`." : "`."));
    }
    return page.toString();
  }

  /** Errors and warnings alone, each followed by an empty line. */
  public static String diagnostics(List<SourceDiagnostic> diagnostics, Style style) {
    Page page = new Page(style);
    diagnostics.forEach(page::diagnostic);
    return page.toString();
  }

  /** The last line of a check of several files; nothing for a single one. */
  public static String tally(List<Report> reports, Style style) {
    if (reports.size() < 2) {
      return "";
    }
    StringJoiner tally = new StringJoiner(", ");
    for (Report.Status status : Report.Status.values()) {
      long count = reports.stream().filter(report -> report.verdict() == status).count();
      if (count > 0) {
        tally.add(count + " " + name(status));
      }
    }
    Page page = new Page(style);
    page.headline(Style.Ink.STRONG, Wording.count(reports.size(), "file"), tally.toString());
    return "\n" + page;
  }

  private static String name(Report.Status status) {
    return Wording.id(status).replace('-', ' ');
  }

  /** A finding is shown in full only if it points at a new place. */
  private static void findings(Page page, List<Explanation> findings) {
    Set<@Nullable Span> shown = new HashSet<>();
    // Findings that differ only in an array index share a line.
    Map<String, List<String>> others = new LinkedHashMap<>();
    for (Explanation finding : findings) {
      if (page.style().verbose()
          || (shown.size() < MOST_IN_FULL && shown.add(finding.location()))) {
        FindingText.write(page, finding);
      } else {
        String line = brief(finding, findings.get(0));
        others.computeIfAbsent(line.replaceAll("\\[\\d+]", ""), key -> new ArrayList<>()).add(line);
      }
    }
    others.values().stream()
        .limit(MOST_IN_BRIEF)
        .forEach(
            like ->
                page.paragraph(
                    "also: ",
                    like.get(0)
                        + (like.size() == 1
                            ? ""
                            : ", and " + (like.size() - 1) + " more like it")));
    if (others.size() > MOST_IN_BRIEF) {
      page.paragraph(
          "also: ",
          Wording.count(
              others.values().stream().skip(MOST_IN_BRIEF).mapToLong(List::size).sum(),
              "more finding"));
    }
    if (!others.isEmpty()) {
      page.line("");
    }
    if (page.style().verbose() && !findings.isEmpty()) {
      FindingText.writeTerms(page, findings.stream().map(Explanation::violation).toList());
    }
  }

  private static String brief(Explanation finding, Explanation first) {
    Span place = finding.location();
    Violation violation = finding.violation();
    String rule =
        !violation.policy().name().equals(first.violation().policy().name())
            ? ", against policy " + Wording.code(violation.policy())
            : finding.message().equals(first.message())
                ? ", against "
                    + Wording.code(
                        violation.part() == null ? "actions deterministic" : violation.part())
                : "";
    Span home = first.location();
    return finding.message()
        + rule
        + (place == null
            ? ""
            : " ("
                + (home != null && home.file().equals(place.file())
                    ? "line " + place.line()
                    : place)
                + ")");
  }
}
