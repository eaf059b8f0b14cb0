package dev.hyna.cli;

import dev.hyna.report.export.Exports;
import dev.hyna.source.InputException;
import dev.hyna.source.Limits;
import dev.hyna.work.Budget;
import java.time.Duration;
import java.util.Optional;

/** {@code hyna export}. */
final class ExportCommand implements Command {

  private final ProgramFlags program;
  private final Syntax.Checked<Exports.Subject> subject;
  private final OutputFlags<Exports.Language> output;
  private final Syntax.Checked<Optional<Duration>> timeout;

  ExportCommand(Syntax syntax) {

    subject = syntax.choice("--what", "WHAT", Exports.Subject.STRUCTURE, "The graph to write.");
    output = new OutputFlags<>(syntax, Exports.Language.JSON, "Its language.");
    program = new ProgramFlags(syntax);
    timeout = syntax.timeout("Past it, give up and write nothing.");
    syntax.footer("A structure in JSON is a model: hyna check gives it the program's verdict.");
  }

  @Override
  public Exit run(Host host) throws InputException {
    Destination destination = output.destination(host, program.files());
    Budget budget = Budget.of(timeout.get().orElse(null));
    String document =
        Exports.render(program.load(host, budget), subject.get(), output.format(), budget);
    destination.write(document);
    if (subject.get() == Exports.Subject.STRUCTURE
        && output.format() == Exports.Language.JSON
        && document.length() > Limits.FILE_BYTES.max()) {
      host.note(
          "this model is larger than the "
              + (Limits.FILE_BYTES.max() >> 20)
              + " MB that hyna check reads");
    }
    return Exit.OK;
  }
}
