package dev.hyna.cli;

import dev.hyna.report.export.Exports;
import dev.hyna.source.InputException;
import dev.hyna.source.Limits;
import dev.hyna.work.Budget;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** {@code hyna export}. */
final class ExportCommand implements Command {
  private final Syntax syntax;
  private final ProgramFlags program;
  private final Syntax.Checked<Exports.Subject> subject;
  private final Syntax.Checked<Exports.Notation> notation;
  private final Supplier<@Nullable String> output;
  private final Supplier<@Nullable String> timeout;

  ExportCommand(Syntax syntax) {
    this.syntax = syntax;
    subject = syntax.choice("--what", "WHAT", Exports.Subject.STRUCTURE, "The graph to write.");
    notation = syntax.choice("--format", "FORMAT", Exports.Notation.JSON, "Its language.");
    output = Destination.option(syntax);
    program = new ProgramFlags(syntax);
    timeout = syntax.text("--timeout", "SECONDS", "Past it, give up and write nothing.");
    syntax.footer("A structure in JSON is a model: hyna check gives it the program's verdict.");
  }

  @Override
  public Exit run(Host host) throws InputException {
    Destination destination = Destination.of(host, output.get(), program.files());
    Budget budget = Budget.of(CheckFlags.seconds(syntax, timeout.get()));
    String document =
        Exports.render(program.load(host, Map.of(), budget), subject.get(), notation.get(), budget);
    destination.write(document);
    if (subject.get() == Exports.Subject.STRUCTURE
        && notation.get() == Exports.Notation.JSON
        && document.length() > Limits.FILE_BYTES.max()) {
      host.err()
          .println(
              "note: this model is larger than the "
                  + (Limits.FILE_BYTES.max() >> 20)
                  + " MB that hyna check reads");
    }
    return Exit.OK;
  }
}
