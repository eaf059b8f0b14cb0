package dev.hyna.cli;

import dev.hyna.analysis.Frontends;
import dev.hyna.analysis.Input;
import dev.hyna.frontend.model.RecordingFrontend;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** {@code hyna traces}. */
final class TracesCommand implements Command {
  private static final String ENDING = ".csv";

  private final Syntax syntax;
  private final Supplier<List<String>> runs;
  private final Supplier<@Nullable String> policy;
  private final Supplier<Boolean> all;
  private final CheckFlags checking;
  private final ReportFlags reporting;

  TracesCommand(Syntax syntax) {
    this.syntax = syntax;
    runs =
        syntax.operands(
            "RUN.csv",
            "1..*",
            "One recorded run, a folder of .csv files, or - for standard input.");
    policy =
        syntax.file("--policy", "FILE.hna", "The policies to hold the runs against. Required.");
    all = syntax.flag("--all", "In a folder, also take each .tsv file.");
    checking = new CheckFlags(syntax);
    reporting = new ReportFlags(syntax);
    syntax.footer(
        "A run is a header of variable names and a row for each moment. A row with an entry in the column 'action' is followed by that action. An action may also stand alone on its line.");
  }

  @Override
  public Exit run(Host host) throws InputException {
    String policyFile = policy.get();
    if (policyFile == null) {
      throw syntax.misuse("recorded runs need --policy FILE.hna");
    }
    List<String> operands =
        Folders.withUnusual(
            host, runs.get(), all.get(), ENDING, file -> Frontends.hasEnding(file, ".tsv"));

    Input together =
        new Input(
            Host.displayName(operands.get(0)),
            budget -> {
              List<SourceFile> sources = new ArrayList<>();
              for (String file : Folders.expand(operands, ENDING)) {
                sources.add(host.read(file));
              }
              return List.of(RecordingFrontend.load(sources, host.read(policyFile), budget));
            });
    return reporting.report(
        host,
        checking,
        List.of(together),
        reporting.output.destination(host, operands, ENDING),
        Map.of());
  }
}
