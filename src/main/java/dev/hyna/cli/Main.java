package dev.hyna.cli;

import dev.hyna.analysis.Failure;
import dev.hyna.analysis.Report;
import dev.hyna.analysis.Version;
import dev.hyna.report.Style;
import dev.hyna.report.TextReport;
import dev.hyna.report.machine.JsonReport;
import dev.hyna.source.InputException;
import dev.hyna.source.Suggestions;
import dev.hyna.work.Budget;
import dev.hyna.work.DeepStack;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;

/** The {@code hyna} command. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    // Every option is read as text, so picocli need not look up its other types by reflection.
    System.setProperty("picocli.converters.excludes", ".*");
    System.setProperty("picocli.disable.closures", "true");
    System.exit(run(Host.system(), List.of(arguments)));
  }

  /** Never throws: returns the exit status. */
  static int run(Host host, List<String> arguments) {
    try {
      Exit exit = DeepStack.start(() -> dispatch(host, arguments)).get();
      if (host.out().checkError()) {
        exit =
            exit.and(
                fail(
                    host,
                    List.of(),
                    Failure.UNWRITABLE_FILE.because(
                        "cannot write to standard output", "see whether the disk is full")));
      }
      return exit.status();
    } catch (ExecutionException | InterruptedException e) {
      return fail(host, arguments, e).status();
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
        if (!rest.isEmpty() && !rest.get(0).startsWith("-")) {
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
      throw Failure.USAGE.because(
          "there is no " + (word.startsWith("-") ? "option" : "command") + " '" + word + "'",
          advice(word));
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

  private static String advice(String word) {
    if (word.contains(".") || word.contains("/")) {
      return "to check it, write hyna check " + word;
    }
    String guess =
        Suggestions.didYouMean(word, Stream.of(Subcommand.values()).map(Subcommand::word).toList());
    return guess != null ? guess : "the command comes first; see hyna --help";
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
        + "\nhyna COMMAND --help lists a command's options; hyna --version gives the version.\n"
        + Exit.LEGEND
        + "\n";
  }

  private static Exit fail(Host host, List<String> arguments, Throwable cause) {
    Report report = Report.stoppedBy("", cause, Budget.unlimited());
    Style style = host.style(host.terminal().err(), false);
    host.err()
        .print(
            report.reason() != null
                ? "unknown: " + report.reason() + "\n"
                : TextReport.diagnostics(report.diagnostics(), style).stripTrailing() + "\n");
    if (asksForJson(arguments)) {
      host.out().print(JsonReport.render(List.of(report), Map.of()));
    }
    return Exit.of(report.verdict());
  }

  /**
   * Reads the arguments afresh, since they may be what is wrong. The last {@code --format} wins.
   */
  private static boolean asksForJson(List<String> arguments) {
    boolean json = false;
    for (int i = 0; i < arguments.size(); i++) {
      if (arguments.get(i).startsWith("--format=")) {
        json = arguments.get(i).equalsIgnoreCase("--format=json");
      } else if (i > 0 && arguments.get(i - 1).equals("--format")) {
        json = arguments.get(i).equalsIgnoreCase("json");
      }
    }
    return json;
  }
}
