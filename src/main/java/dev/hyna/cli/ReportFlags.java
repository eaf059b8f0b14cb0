package dev.hyna.cli;

import dev.hyna.analysis.Input;
import dev.hyna.analysis.Report;
import dev.hyna.analysis.baseline.Baseline;
import dev.hyna.report.Style;
import dev.hyna.report.TextReport;
import dev.hyna.source.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The options that say how reports are written, and the writing. */
final class ReportFlags {
  private final Syntax syntax;
  final OutputFlags<Format> output;
  private final Supplier<Boolean> verbose;
  private final Supplier<Boolean> denyWarnings;
  private final Supplier<@Nullable String> baseline;

  ReportFlags(Syntax syntax) {
    this.syntax = syntax;
    output = new OutputFlags<>(syntax, Format.TEXT, "The form of the report.");
    verbose =
        syntax.flag(
            "-v --verbose",
            "Show each finding in full, with its story and every step of its runs.");
    denyWarnings = syntax.flag("--deny-warnings", "Exit with status 1 on any warning or caveat.");
    baseline =
        syntax.file(
            "--baseline",
            "REPORT.json",
            "Fail only on findings and warnings that this report does not have.");
  }

  private @Nullable Baseline readBaseline(Host host, CheckFlags checking, List<Input> inputs)
      throws InputException {
    String file = baseline.get();
    if (file == null) {
      return null;
    }
    if (checking.stopsAtFirst()) {
      throw syntax.misuse(
          "--baseline cannot go with --first, since a known finding would hide the new ones");
    }
    return new Baseline(host.read(file), inputs.stream().map(Input::name).toList());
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
    Baseline known = readBaseline(host, checking, inputs);
    List<Report> reports = new ArrayList<>();
    Style style = host.style(chosen == Format.TEXT && destination.isTerminal(), verbose.get());
    boolean streams = chosen == Format.TEXT && destination.isStandardOutput();
    Interruption interruption = new Interruption(host);
    try (interruption) {
      checking.check(
          host,
          inputs,
          null,
          known,
          report -> {
            // After Ctrl-C, the files that were never opened would scroll the findings away.
            boolean skipped =
                host.isStopped()
                    && inputs.size() > 1
                    && report.problems().isEmpty()
                    && report.verdict() == Report.Status.UNKNOWN;
            if (streams && !skipped) {
              host.printOwed();
              host.out().print(TextReport.render(report, style));
              host.printLater(inputs.size() > 1 ? "\n" : "");
            }
            reports.add(report);
          });
      host.printOwed();
      destination.write(
          streams
              ? TextReport.tally(reports, style).stripLeading()
              : chosen.document(reports, constants, style, denyWarnings.get()));
    }
    Exit exit = Exit.OK;
    for (Report report : reports) {
      exit = exit.and(Exit.of(report.gate()));
      if (denyWarnings.get() && !report.newComplaints().isEmpty()) {
        exit = exit.and(Exit.VIOLATED);
      }
    }
    return exit;
  }
}
