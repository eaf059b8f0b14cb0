package dev.hyna.cli;

import dev.hyna.source.InputException;
import java.util.List;
import java.util.function.Supplier;

/** {@code hyna check}. */
final class CheckCommand implements Command {
  private final Supplier<List<String>> files;
  private final LoadFlags loading;
  private final CheckFlags checking;
  private final ReportFlags reporting;

  CheckCommand(Syntax syntax) {
    files =
        syntax.operands(
            "FILE",
            "1..*",
            "A .hyn or .java program, a .json model, a folder of .hyn files, or - for standard input.");
    loading = new LoadFlags(syntax);
    checking = new CheckFlags(syntax);
    reporting = new ReportFlags(syntax);
    syntax.footer(Exit.LEGEND);
  }

  @Override
  public Exit run(Host host) throws InputException {
    return reporting.report(
        host,
        checking,
        loading.inputs(host, files.get()),
        reporting.destination(host, loading.files(files.get())),
        loading.constants());
  }
}
