package dev.hyna.cli;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The commands. Only the class of the one that is asked for gets loaded. */
enum Subcommand {
  CHECK("Prove or refute the policies of programs."),
  FIX("Search for small edits that make a program keep its policies."),
  COMPARE("Hold programs against every textbook definition of security."),
  MEASURE("Tell how much of the secret programs leak."),
  EXPLAIN("Say what an error, a warning or a cause means."),
  TRACES("Check recorded runs against a policy."),
  RUN("Execute one run of a program, or replay one from a report."),
  TEST("Hold programs against the verdicts that are expected of them."),
  EXPORT("Write a program's structures as graphs or as a model."),
  LSP("Serve an editor, as a language server."),
  SERVE("Start the playground on this machine.");

  private final String summary;

  Subcommand(String summary) {
    this.summary = summary;
  }

  static @Nullable Subcommand named(String word) {
    for (Subcommand command : values()) {
      if (command.word().equals(word)) {
        return command;
      }
    }
    return null;
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  String summary() {
    return summary;
  }

  Command declare(Syntax syntax) {
    return switch (this) {
      case CHECK -> new CheckCommand(syntax);
      case FIX -> new FixCommand(syntax);
      case COMPARE -> new CompareCommand(syntax);
      case MEASURE -> new MeasureCommand(syntax);
      case EXPLAIN -> new ExplainCommand(syntax);
      case TRACES -> new TracesCommand(syntax);
      case RUN -> new RunCommand(syntax);
      case TEST -> new TestCommand(syntax);
      case EXPORT -> new ExportCommand(syntax);
      case LSP -> new LspCommand(syntax);
      case SERVE -> new ServeCommand(syntax);
    };
  }
}
