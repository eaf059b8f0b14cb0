package dev.hyna.cli;

import dev.hyna.analysis.Frontends;
import dev.hyna.explain.Wording;
import dev.hyna.source.InputException;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** {@code --format} and {@code -o}: the form of a command's result, and where it goes. */
final class OutputFlags<F extends Enum<F>> {
  private static final String FORMAT = "--format";

  /** The ending of a file in each format, where that is not the format's name. */
  private static final Map<String, String> ENDINGS = Map.of("junit", "xml", "text", "txt");

  private final Syntax syntax;
  private final F usual;
  private final Syntax.Checked<F> format;
  private final Supplier<@Nullable String> output;

  OutputFlags(Syntax syntax, F usual, String description) {
    this.syntax = syntax;
    this.usual = usual;
    format = syntax.choice(FORMAT, "FORMAT", usual, description);
    output = syntax.text("-o --output", "FILE", "Write to this file in place of standard output.");
  }

  F format() throws InputException {
    return format.get();
  }

  /**
   * Call before the work, so that a bad name or format is refused at once.
   *
   * @param inputEndings those of the files that are read from folders, beyond programs
   */
  Destination destination(Host host, List<String> operands, String... inputEndings)
      throws InputException {
    format();
    String name = output.get();
    Destination destination =
        Destination.of(host, name, syntax.inputs(operands), List.of(inputEndings));
    if (name != null && !syntax.isGiven(FORMAT)) {
      noteEnding(host, name);
    }
    return destination;
  }

  /** A file's name never picks the format, though its ending may show that it was meant to. */
  private void noteEnding(Host host, String name) {
    for (F other : usual.getDeclaringClass().getEnumConstants()) {
      String word = Wording.id(other);
      if (other != usual && Frontends.hasEnding(name, "." + ENDINGS.getOrDefault(word, word))) {
        host.note(
            name
                + " is written as "
                + Wording.id(usual)
                + "; for "
                + word
                + ", add "
                + FORMAT
                + " "
                + word);
      }
    }
  }
}
