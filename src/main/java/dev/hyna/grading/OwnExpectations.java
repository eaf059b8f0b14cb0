package dev.hyna.grading;

import dev.hyna.analysis.Frontends;
import dev.hyna.analysis.Report;
import dev.hyna.frontend.LoadOptions;
import dev.hyna.policy.Problem;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceFile;
import dev.hyna.work.Budget;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Holds each file against its own comments. */
final class OwnExpectations implements Standard {
  @Override
  public List<Problem> load(SourceFile file, Budget budget) throws InputException {
    return Expectations.of(file).areStated()
        ? Frontends.load(file, LoadOptions.NONE, null, budget)
        : List.of();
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
        report.millis());
  }
}
