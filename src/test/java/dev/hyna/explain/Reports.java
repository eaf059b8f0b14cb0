package dev.hyna.explain;

import static org.junit.jupiter.api.Assertions.assertNotEquals;

import dev.hyna.analysis.Frontends;
import dev.hyna.analysis.Input;
import dev.hyna.analysis.Report;
import dev.hyna.check.CheckOptions;
import dev.hyna.frontend.LoadOptions;
import dev.hyna.report.Style;
import dev.hyna.report.TextReport;
import dev.hyna.source.SourceFile;
import dev.hyna.work.Budget;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Takes a program's text through the whole chain. */
public final class Reports {
  private Reports() {}

  public static Report of(String text) {
    return of(text, CheckOptions.DEFAULT);
  }

  public static Report of(String text, CheckOptions options) {
    return of(new SourceFile("test.hyn", text), options);
  }

  public static Report of(SourceFile file, CheckOptions options) {
    Report report =
        new Input(file.name(), budget -> Frontends.load(file, LoadOptions.NONE, null, budget))
            .check(options, null, Budget.unlimited());
    assertNotEquals(
        Report.Status.INTERNAL_ERROR, report.verdict(), () -> report.diagnostics().toString());
    return report;
  }

  public static String text(Report report, Style style) {
    StringBuilder out = new StringBuilder();
    try {
      TextReport.write(report, style, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toString();
  }
}
