package dev.hyna.cli;

import dev.hyna.analysis.Report;
import dev.hyna.report.Style;
import dev.hyna.report.TextReport;
import dev.hyna.report.html.HtmlReport;
import dev.hyna.report.machine.JsonReport;
import dev.hyna.report.machine.JunitReport;
import dev.hyna.report.machine.SarifReport;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** What {@code --format} takes where a command gives reports. */
enum Format {
  TEXT,
  JSON,
  SARIF,
  JUNIT,
  HTML;

  /** The one document that holds all reports. */
  String document(
      List<Report> reports, Map<String, String> constants, Style style, boolean denyWarnings) {
    return switch (this) {
      case TEXT -> TextReport.render(reports, style);
      case JSON -> JsonReport.render(reports, constants);
      case SARIF -> SarifReport.render(reports, Path.of(""));
      case JUNIT -> JunitReport.render(reports, style, denyWarnings);
      case HTML -> HtmlReport.render(reports);
    };
  }
}
