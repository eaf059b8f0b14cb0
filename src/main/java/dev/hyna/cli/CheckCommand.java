package dev.hyna.cli;

import dev.hyna.analysis.Frontends;
import dev.hyna.source.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** {@code hyna check}. */
final class CheckCommand implements Command {
  private static final Pattern WORLDS = Pattern.compile("\"worlds\"\\s*:\\s*\\{");
  private static final int BYTES_SNIFFED = 1 << 20;

  private final Supplier<List<String>> files;
  private final Supplier<Boolean> all;
  private final LoadFlags loading;
  private final CheckFlags checking;
  private final ReportFlags reporting;

  CheckCommand(Syntax syntax) {
    files =
        syntax.operands(
            "FILE",
            "1..*",
            "A .hyn or .java program, a .json model, a folder of .hyn files, or - for standard input.");
    all = syntax.flag("--all", "In a folder, also check each .java file and each .json model.");
    loading = new LoadFlags(syntax);
    checking = new CheckFlags(syntax);
    reporting = new ReportFlags(syntax);
    syntax.footer(Exit.LEGEND);
  }

  @Override
  public Exit run(Host host) throws InputException {
    List<String> operands =
        loading.isOneProgram(files.get())
            ? files.get()
            : Folders.withUnusual(host, files.get(), all.get(), ".hyn", CheckCommand::isCheckable);
    return reporting.report(
        host,
        checking,
        loading.inputs(host, operands),
        reporting.output.destination(host, operands),
        loading.constants());
  }

  /** Most JSON files are no models, so one counts only if it lists worlds. */
  private static boolean isCheckable(String file) {
    if (!Frontends.hasEnding(file, ".json") || !Files.isRegularFile(Path.of(file))) {
      return Frontends.hasEnding(file, ".java");
    }
    try (InputStream in = Files.newInputStream(Path.of(file))) {
      return WORLDS
          .matcher(
              new String(in.readNBytes(BYTES_SNIFFED), StandardCharsets.UTF_8).replace("\0", ""))
          .find();
    } catch (IOException unreadable) {
      return true;
    }
  }
}
