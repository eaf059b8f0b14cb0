package dev.hyna.grading;

import dev.hyna.analysis.Frontends;
import dev.hyna.analysis.Report;
import dev.hyna.frontend.Imports;
import dev.hyna.frontend.LoadOptions;
import dev.hyna.policy.Problem;
import dev.hyna.source.FileError;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.SourceFile;
import dev.hyna.source.SourceReader;
import dev.hyna.work.Budget;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Holds each file against its own comments. */
final class OwnExpectations implements Standard {
  @Override
  public List<Problem> load(SourceFile file, Budget budget) throws InputException {
    Expectations expectations = Expectations.of(file);
    if (!expectations.areStated()) {
      return List.of();
    }
    String policy = expectations.policyFile();
    return Frontends.load(
        file,
        new LoadOptions(Map.of(), policy == null ? null : beside(file, policy), Imports.ANYWHERE),
        null,
        budget);
  }

  private static SourceFile beside(SourceFile file, String name) throws InputException {
    try {
      return SourceReader.read(Path.of(file.name()).resolveSibling(name));
    } catch (InvalidPathException e) {
      throw new InputException(
          SourceDiagnostic.error(FileError.UNREADABLE_FILE, "`// policy:` names no file", null));
    }
  }

  @Override
  public Mark mark(@Nullable SourceFile file, Report report) {
    if (file == null) {
      return Mark.of(report, report.verdict().word(), Reasons.of(report));
    }
    Expectations expectations = Expectations.of(file);
    List<String> faults = expectations.faults(report);
    if (expectations.areStated()) {
      return Mark.of(report, report.verdict().word(), faults);
    }
    // A Java file may be one class of a larger program.
    return new Mark(
        report.file(),
        Frontends.hasEnding(file.name(), ".java") ? Mark.Result.SKIP : Mark.Result.FAIL,
        "unchecked",
        faults,
        List.of(),
        report.millis());
  }
}
