package dev.hyna.cli;

import dev.hyna.analysis.Report;
import dev.hyna.report.Style;
import dev.hyna.report.TextReport;
import dev.hyna.report.html.HtmlReport;
import dev.hyna.report.machine.JsonReport;
import java.util.List;
import java.util.Map;

/** What {@code --format} takes where a command gives reports. */
enum Format {
  TEXT,
  JSON,
  HTML;

  /** The one document that holds all reports. */
  String document(List<Report> reports, Map<String, String> constants, Style style) {
    return switch (this) {
      case TEXT -> Texts.of(out -> TextReport.write(reports, style, out));
      case JSON -> JsonReport.render(reports, constants);
      case HTML -> HtmlReport.render(reports);
    };
  }
}
