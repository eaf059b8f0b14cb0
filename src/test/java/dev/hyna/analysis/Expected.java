package dev.hyna.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.check.CheckOptions;
import dev.hyna.frontend.Imports;
import dev.hyna.frontend.LoadOptions;
import dev.hyna.grading.Expectations;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceFile;
import dev.hyna.source.SourceReader;
import dev.hyna.work.Budget;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** Holds a program against its {@code // expect:} comments, through the whole chain. */
public final class Expected {
  /** Only so that a check that runs away fails the test. */
  private static final Duration BACKSTOP = Duration.ofMinutes(2);

  private Expected() {}

  public static Report assertMet(Path file, CheckOptions options) throws InputException {
    return assertMet(SourceReader.read(file), options);
  }

  public static Report assertMet(SourceFile file, CheckOptions options) {

    Report report =
        new Input(
                file.name(),
                budget ->
                    Frontends.load(
                        file, LoadOptions.NONE.withImports(Imports.ANYWHERE), null, budget))
            .check(options, null, Budget.withBackstop(BACKSTOP));
    Expectations expectations = Expectations.of(file);
    assertTrue(expectations.areStated(), file + " expects nothing");
    assertNotEquals(
        Report.Status.INTERNAL_ERROR, report.verdict(), () -> file + ": " + report.diagnostics());
    assertEquals(List.of(), expectations.faults(report), () -> file + " under " + options);
    return report;
  }
}
