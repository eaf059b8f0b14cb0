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
    Files.writeString(Path.of(arguments[0]), AutoComplete.bash("hyna", new CommandLine(hyna)));
  }
}
