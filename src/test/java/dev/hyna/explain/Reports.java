package dev.hyna.explain;

import static org.junit.jupiter.api.Assertions.assertNotEquals;

import dev.hyna.analysis.Frontends;
import dev.hyna.analysis.Input;
import dev.hyna.analysis.Report;
import dev.hyna.check.CheckOptions;
import dev.hyna.frontend.LoadOptions;
import dev.hyna.source.SourceFile;
import dev.hyna.work.Budget;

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
}
