package dev.hyna.cli;

import dev.hyna.analysis.Failure;
import dev.hyna.analysis.Report;
import dev.hyna.repair.RepairReport;
import dev.hyna.repair.Repairs;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceReader;
import dev.hyna.source.VerbatimText;
import dev.hyna.work.Budget;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** {@code hyna fix}. */
final class FixCommand implements Command {
  private static final Duration USUAL_LIMIT = Duration.ofSeconds(60);

  private enum Form {
    TEXT,
    JSON
  }

  private final Syntax syntax;
  private final Supplier<List<String>> file;
  private final Supplier<Boolean> write;
  private final Supplier<@Nullable String> output;
  private final Syntax.Checked<Form> form;
  private final LoadFlags loading;
  private final Syntax.Checked<Optional<Duration>> timeout;

  FixCommand(Syntax syntax) {
    this.syntax = syntax;
    file = syntax.operands("FILE", "1", "A .hyn or .java program, or - for standard input.");
    write = syntax.flag("--write", "Apply the first repair to the file.");
    output = syntax.text("-o --output", "OUT", "Write the program with the first repair here.");
    form = syntax.choice("--format", "FORMAT", Form.TEXT, "The form of the repairs.");
    loading = new LoadFlags(syntax);
    timeout =
        syntax.timeout("For the whole search; the default is " + USUAL_LIMIT.toSeconds() + ".");
    syntax.footer(
        "Exit status: 0 repaired or nothing to repair, 1 no repair found, 2 bad input, 3 unknown.");
  }

  @Override
  public Exit run(Host host) throws InputException {
    Form chosen = form.get();
    String operand = file.get().get(0);
    String name = Host.displayName(operand);
    Destination destination = destination(host, operand);
    byte[] bytes =
        operand.equals(Host.STANDARD_STREAM)
            ? SourceReader.bytes(name, host.in())
            : SourceReader.bytes(Host.path(operand));
    Charset charset = VerbatimText.charsetOf(name, bytes);
    VerbatimText source = new VerbatimText(name, new String(bytes, charset));
    Repairs repairs =
        Repairs.of(
            source,
            (edited, budget) ->
                loading
                    .inputs(other -> other.equals(operand) ? edited : host.read(other), file.get())
                    .get(0)
                    .loading()
                    .load(budget),
            timeout.get().map(Budget::of).orElseGet(() -> Budget.withBackstop(USUAL_LIMIT)));

    Exit exit = repairs.offered().isEmpty() ? Exit.of(repairs.report().verdict()) : Exit.OK;
    boolean isSound = repairs.report().verdict() == Report.Status.HOLDS;
    // A script that asked for the result gets a file even where there was nothing to repair.
    boolean writes = destination != null && exit == Exit.OK && !(isSound && write.get());
    if (destination != null && writes) {
      String text = isSound ? source.text() : repairs.offered().get(0).after();
      if (destination.isStandardOutput()) {
        destination.write(text);
        return exit;
      }
      destination.write(text.getBytes(charset), write.get() ? bytes : null);
    }
    String written = !writes ? null : write.get() ? name : output.get();
    // Standard output is the repaired program's, if it was asked for there.
    boolean isTaken = destination != null && destination.isStandardOutput();
    (isTaken ? host.err() : host.out())
        .print(
            chosen == Form.JSON
                ? RepairReport.json(repairs)
                : RepairReport.text(repairs, written, host.style(host.terminal().out(), false)));
    return exit;
  }

  /** Null where the repairs are only to be shown. */
  private @Nullable Destination destination(Host host, String operand) throws InputException {
    List<String> inputs = syntax.inputs(file.get());
    if (!write.get()) {
      return output.get() == null ? null : Destination.ofProgram(host, output.get(), inputs);
    } else if (output.get() != null) {
      throw syntax.misuse("give --write or -o, not both");
    } else if (operand.equals(Host.STANDARD_STREAM)
        || (Files.exists(Host.path(operand)) && !Files.isRegularFile(Host.path(operand)))) {
      throw Failure.USAGE.because("--write needs an ordinary file", "use -o OUT");
    }
    return Files.exists(Host.path(operand))
        ? Destination.ofProgram(host, operand, List.of())
        : null;
  }
}
