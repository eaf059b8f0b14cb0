package dev.hyna.report;

import dev.hyna.analysis.Report;
import dev.hyna.explain.Explanation;
import dev.hyna.explain.Wording;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;

/** The report for a terminal. */
public final class TextReport {
  /** How many lines name the further findings with one sink. */
  private static final int MOST_IN_GROUP = 8;

  private TextReport() {}

  /** Writes each report, and a tally where there are several. */
  public static void write(List<Report> reports, Style style, Appendable out) throws IOException {
    for (int i = 0; i < reports.size(); i++) {
      out.append(i > 0 ? "\n" : "");
      write(reports.get(i), style, out);
    }
    writeTally(reports, style, out);
  }

  /** Writes findings, then errors and warnings, then the verdict. */
  public static void write(Report report, Style style, Appendable out) throws IOException {
    Page page = new Page(out, style);
    for (List<Explanation> group : groups(report.newFindings(), style.verbose())) {
      group(page, group);
    }
    FindingText.terms(page, report.newFindings(), Verdicts.form(report));
    DiagnosticText.write(report.newDiagnostics(), style, out);
    Style.Ink ink =
        switch (report.verdict()) {
          case HOLDS -> Style.Ink.GOOD;
          case UNKNOWN -> Style.Ink.WARNING;
          default -> Style.Ink.BAD;
        };
    page.headline(ink, name(report.verdict()), Verdicts.summary(report));
    for (String detail : Verdicts.details(report)) {
      page.paragraph("  ", detail);
    }
    if (!report.newFindings().isEmpty()) {
      page.paragraph(
          "  ",
          "For more on this kind of finding, run `hyna explain "
              + ResultCode.of(report.newFindings().get(0)).id()
              + "`.");
    }
  }

  /** The last line of a check of several files; nothing for a single one. */
  public static void writeTally(List<Report> reports, Style style, Appendable out)
      throws IOException {
    if (reports.size() < 2) {
      return;
    }
    StringJoiner tally = new StringJoiner(", ");
    for (Report.Status status : Report.Status.values()) {
      long count = reports.stream().filter(report -> report.verdict() == status).count();
      if (count > 0) {
        tally.add(count + " " + name(status));
      }
    }
    Page page = new Page(out, style);
    page.line("");
    page.headline(Style.Ink.STRONG, Wording.count(reports.size(), "file"), tally.toString());
  }

  private static String name(Report.Status status) {
    return status.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  private static Collection<List<Explanation>> groups(List<Explanation> findings, boolean apart) {
    Map<Object, List<Explanation>> groups = new LinkedHashMap<>();
    for (Explanation finding : findings) {
      Object key = finding.sink() == null || apart ? new Object() : finding.sink();
      groups.computeIfAbsent(key, unused -> new ArrayList<>()).add(finding);
    }
    return groups.values();
  }

  /**
   * A value that was left over from another node says less about the sink than one written against
   * the rule in force.
   */
  private static boolean predatesItsNode(Explanation finding) {
    return finding.runs().stream()
        .anyMatch(run -> run.differing() != Explanation.NONE && run.differing() < run.entry());
  }

  private static void group(Page page, List<Explanation> group) throws IOException {
    group.sort(Comparator.comparing(TextReport::predatesItsNode));
    FindingText.write(page, group.get(0));
    int others = group.size() - 1;
    if (others == 0) {
      return;
    }
    page.paragraph(
        "  ",
        Wording.count(others, "more finding")
            + (others == 1 ? " has" : " have")
            + " the same sink; --verbose shows each in full.");
    List<String> lines =
        FindingText.briefly(group.subList(1, group.size()), group.get(0).violation().policy());
    for (String line : lines.subList(0, Math.min(lines.size(), MOST_IN_GROUP))) {
      page.paragraph("  also: ", line);
    }
    if (lines.size() > MOST_IN_GROUP) {
      page.paragraph(
          "  also: ", "failures in " + Wording.count(lines.size() - MOST_IN_GROUP, "more slice"));
    }
    page.line("");
  }
}
