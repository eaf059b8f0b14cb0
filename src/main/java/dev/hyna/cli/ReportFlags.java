package dev.hyna.cli;

import dev.hyna.analysis.Input;
import dev.hyna.analysis.Report;
import dev.hyna.report.Style;
import dev.hyna.report.TextReport;
import dev.hyna.source.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** The options that say how reports are written, and the writing. */
final class ReportFlags {
  private final OutputFlags<Format> output;
  private final Supplier<Boolean> verbose;
  private final Supplier<Boolean> denyWarnings;

  ReportFlags(Syntax syntax) {
    output = new OutputFlags<>(syntax, Format.TEXT, "The form of the report.");
    verbose = syntax.flag("-v --verbose", "Show every step of every run.");
    denyWarnings = syntax.flag("--deny-warnings", "Exit with status 1 on any warning.");
  }

  /** As {@link OutputFlags#destination}. */
  Destination destination(Host host, List<String> inputs, String... inputEndings)
      throws InputException {
    return output.destination(host, inputs, inputEndings);
  }

  /**
   * Checks the inputs and writes their reports.
   *
   * @param constants what {@code -D} overrode
   */
  Exit report(
      Host host,
      CheckFlags checking,
      List<Input> inputs,
      Destination destination,
      Map<String, String> constants)
      throws InputException {
    Format chosen = output.format();
    List<Report> reports = new ArrayList<>();
    Style style = host.style(chosen == Format.TEXT && destination.isTerminal(), verbose.get());
    if (chosen == Format.TEXT && destination.isStandardOutput()) {
      checking.check(
          host,
          inputs,
          report -> {
            host.out()
                .print(
                    (reports.isEmpty() ? "" : "\n")
                        + Texts.of(out -> TextReport.write(report, style, out)));
            reports.add(report);
          });
      destination.write(Texts.of(out -> TextReport.writeTally(reports, style, out)));
    } else {
      checking.check(host, inputs, reports::add);
      destination.write(chosen.document(reports, constants, style, denyWarnings.get()));
    }
    Exit exit = Exit.OK;
    for (Report report : reports) {
      exit = exit.and(Exit.of(report.verdict()));
      if (denyWarnings.get() && !report.diagnostics().isEmpty()) {
        exit = exit.and(Exit.VIOLATED);
      }
    }
    return exit;
  }
}
