package dev.hyna.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/**
 * Writes the completion script for bash and zsh during the build, from the commands' own options.
 */
public final class Completion {
  private Completion() {}

  /** Takes the file to write. */
  public static void main(String[] arguments) throws IOException {
    CommandSpec hyna = CommandSpec.create().name("hyna").mixinStandardHelpOptions(true);
    for (Subcommand command : Subcommand.values()) {
      Syntax syntax = new Syntax(command.word(), command.summary());
      command.declare(syntax);
      hyna.addSubcommand(command.word(), syntax.spec().name(command.word()));
    }
    String script = AutoComplete.bash("hyna", new CommandLine(hyna));
    // Every option is text to picocli, which would therefore stop bash from completing file names.
    Files.writeString(Path.of(arguments[0]), script.replaceAll(".*compopt \\+o default\n", ""));
  }
}
