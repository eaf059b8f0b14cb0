package dev.hyna.report.html;

import dev.hyna.analysis.Report;
import java.util.List;

/** Writes reports as one HTML file that needs nothing else. */
public final class HtmlReport {
  private HtmlReport() {}

  /** The whole document, which declares itself to be UTF-8. */
  public static String render(List<Report> reports) {
    throw new UnsupportedOperationException();
  }
}
