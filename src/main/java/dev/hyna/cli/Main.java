package dev.hyna.cli;

import dev.hyna.analysis.DeepStack;
import dev.hyna.analysis.Failure;
import dev.hyna.analysis.Report;
import dev.hyna.analysis.Version;
import dev.hyna.report.DiagnosticText;
import dev.hyna.report.Style;
import dev.hyna.report.machine.JsonReport;
import dev.hyna.source.InputException;
import dev.hyna.work.Budget;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;

/** The {@code hyna} command. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    System.exit(run(Host.system(), List.of(arguments)));
  }

  /** Never throws: returns the exit status. */
  static int run(Host host, List<String> arguments) {
    try {
      return DeepStack.start(() -> dispatch(host, arguments)).get().status();
    } catch (ExecutionException | InterruptedException e) {
      return fail(host, arguments, Objects.requireNonNullElse(e.getCause(), e)).status();
    }
  }

  private static Exit dispatch(Host host, List<String> arguments) throws InputException {
    if (arguments.isEmpty()) {
      host.err().print(overview());
      return Exit.BAD_INPUT;
    }
    String word = arguments.get(0);
    List<String> rest = arguments.subList(1, arguments.size());
    switch (word) {
      case "-V", "--version" -> host.out().println("hyna " + Version.current());
      case "-h", "--help", "help" -> {
        if (!rest.isEmpty()) {
          return execute(host, rest.get(0), List.of("--help"));
        }
        host.out().print(overview());
      }
      default -> {
        return execute(host, word, rest);
      }
    }
    return Exit.OK;
  }

  private static Exit execute(Host host, String word, List<String> arguments)
      throws InputException {
    Subcommand subcommand = Subcommand.named(word);
    if (subcommand == null) {
      throw Failure.USAGE.because("there is no command '" + word + "'", "see hyna --help");
    }
    Syntax syntax = new Syntax(word, subcommand.summary());
    Command command = subcommand.declare(syntax);
    String help = syntax.parse(arguments);
    if (help != null) {
      host.out().print(help);
      return Exit.OK;
    }
    return command.run(host);
  }

  private static String overview() {
    StringBuilder text =
        new StringBuilder(
            """
        Usage: hyna COMMAND [OPTIONS] [FILE...]
        Proves or refutes information-flow policies of small concurrent programs.

        Commands:
        """);
    for (Subcommand command : Subcommand.values()) {
      text.append(String.format(Locale.ROOT, "  %-9s %s\n", command.word(), command.summary()));
    }
    return text
        + """

        hyna COMMAND --help lists a command's options; hyna --version gives the version.
        Exit status: 0 holds, 1 violated, 2 bad input, 3 unknown, 70 internal error.
        """;
  }

  private static Exit fail(Host host, List<String> arguments, Throwable cause) {
    Report report = Report.stoppedBy("", cause, Budget.unlimited());
    Style style = host.style(host.terminal().err(), false);
    host.err()
        .print(
            report.reason() != null
                ? "unknown: " + report.reason() + "\n"
                : Texts.of(out -> DiagnosticText.write(report.diagnostics(), style, out))
                        .stripTrailing()
                    + "\n");
    if (arguments.contains("--format=json")
        || Collections.indexOfSubList(arguments, List.of("--format", "json")) >= 0) {
      host.out().print(JsonReport.render(List.of(report), Map.of()));
    }
    return Exit.of(report.verdict());
  }
}
