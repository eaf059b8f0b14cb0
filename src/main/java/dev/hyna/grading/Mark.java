package dev.hyna.grading;

import dev.hyna.analysis.Report;
import java.util.List;
import java.util.Locale;

/**
 * One row of the results table.
 *
 * @param verdict the checker's, or {@code rejected} for a breach of the pin, or {@code unchecked}
 * @param reasons why the file did not pass
 */
public record Mark(String file, Result result, String verdict, List<String> reasons, long millis) {
  /** Whether the file met its standard. */
  public enum Result {
    PASS,
    FAIL,
    SKIP;

    String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  static Mark of(Report report, String verdict, List<String> reasons) {
    return new Mark(
        report.file(),
        reasons.isEmpty() ? Result.PASS : Result.FAIL,
        verdict,
        reasons.stream().distinct().toList(),
        report.millis());
  }
}
