package dev.hyna.fuzz;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.analysis.Frontends;
import dev.hyna.analysis.Input;
import dev.hyna.analysis.Report;
import dev.hyna.check.CheckOptions;
import dev.hyna.frontend.LoadOptions;
import dev.hyna.frontend.java.JavaFrontend;
import dev.hyna.frontend.model.RecordingFrontend;
import dev.hyna.policy.Problem;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Step;
import dev.hyna.program.Type;
import dev.hyna.report.Style;
import dev.hyna.report.TextReport;
import dev.hyna.report.machine.JsonReport;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.SourceFile;
import dev.hyna.source.SourceReader;
import dev.hyna.work.Budget;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * Sends bytes through one front end, a short check and the reports, and fails on anything but a
 * verdict or a clear error. Jazzer can run this class; docs/internals/testing.md has the command.
 */
public final class FuzzTarget {
  /** Enough to decide the RIFL example, by a measure that is the same on every machine. */
  private static final long WORK = Long.getLong("hyna.fuzz.work", 400_000);

  /** What the bytes are read as, by the ending of its examples. Other files come from the cases. */
  enum Kind {
    PROGRAM(".hyn"),
    POLICY(".hna"),
    MODEL(".json"),
    RECORDING(".csv"),
    JAVA(".java"),
    RIFL(".rifl.xml");

    final String ending;

    Kind(String ending) {
      this.ending = ending;
    }
  }

  /** The kind that Jazzer is to feed. */
  static final Kind CHOSEN = Kind.valueOf(System.getProperty("hyna.fuzz.kind", "PROGRAM"));

  private FuzzTarget() {}

  public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
    feed(CHOSEN, bytes);
  }

  static Report feed(Kind kind, byte[] bytes) throws IOException {
    Budget budget = Budget.unlimited().limitedTo(WORK);
    String name = "input" + kind.ending;
    Report report =
        new Input(name, own -> load(kind, SourceReader.decode(name, bytes), own))
            .check(CheckOptions.DEFAULT, null, budget);
    String text = TextReport.render(report, Style.PLAIN);
    JsonReport.render(List.of(report), Map.of());
    boolean overflowed = String.valueOf(report.reason()).contains("for the stack");
    if (report.verdict() == Report.Status.INTERNAL_ERROR || overflowed) {
      throw new AssertionError(text);
    }
    if (report.verdict() == Report.Status.ERROR) {
      SourceDiagnostic error = report.diagnostics().get(0);
      assertTrue(error.span() != null || error.code().id().equals("encoding"), text);
    }
    report
        .problems()
        .forEach(problem -> problem.program().steps().forEach(FuzzTarget::requireWellTyped));
    return report;
  }

  /** The engines take this for granted, so a fault here could pass as a verdict. */
  private static void requireWellTyped(Step step) {
    assertEquals(Type.bool(), step.guard().type());
    Effects.walk(
        step.effects(),
        effect ->
            assertTrue(
                !(effect instanceof Effect.Assign assign)
                    || assign.target().variable().type().sameKind(assign.value().type())));
  }

  private static List<Problem> load(Kind kind, SourceFile file, Budget budget)
      throws InputException {
    return switch (kind) {
      case PROGRAM, MODEL, JAVA -> Frontends.load(file, LoadOptions.NONE, null, budget);
      case POLICY ->
          Frontends.load(known("core/race.hyn"), new LoadOptions(Map.of(), file), null, budget);
      case RECORDING ->
          List.of(
              RecordingFrontend.load(
                  List.of(known("traces/run1.csv"), file), known("traces/exclusive.hna"), budget));
      case RIFL ->
          JavaFrontend.load(
              List.of(known("java/Fees.java")),
              LoadOptions.NONE,
              file,
              "Fees.tiered(int,int)",
              budget);
    };
  }

  private static SourceFile known(String name) throws InputException {
    return SourceReader.read(Path.of("src/test/resources/cases", name));
  }
}
