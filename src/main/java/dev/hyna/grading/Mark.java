package dev.hyna.grading;

import dev.hyna.analysis.Report;
import dev.hyna.behaviour.Answer;
import java.util.List;
import java.util.Locale;

/**
 * One row of the results table.
 *
 * @param verdict the checker's, or {@code rejected} for a departure from the pin or the solution,
 *     or {@code accepted} for a pass with no policy, or {@code unchecked}
 * @param reasons why the file did not pass
 * @param scores empty unless the file is graded against a solution
 */
public record Mark(
    String file,
    Result result,
    String verdict,
    List<String> reasons,
    List<Score> scores,
    long millis) {
  /** The points that one criterion earned, out of what it is worth. */
  public record Score(Criterion criterion, Answer answer, int points, int worth) {
    /** What to tell the student; empty where all is well. */
    public String comment() {
      if (answer.isYes()) {
        return points < worth ? "this counts once the program does the job" : "";
      }
      return answer.kind() == Answer.Kind.UNKNOWN
          ? "unknown: " + answer.detail()
          : answer.detail().isEmpty() ? "not checked" : answer.detail();
    }
  }

  /** With no criteria, a pass is worth one point. */
  public int points() {
    return scores.isEmpty() && result == Result.PASS
        ? 1
        : scores.stream().mapToInt(Score::points).sum();
  }

  public int worth() {
    return scores.isEmpty() ? 1 : scores.stream().mapToInt(Score::worth).sum();
  }

  /** Whether the file met its standard. */
  public enum Result {
    PASS,
    FAIL,
    /** Against a solution, no fault was found and no proof: somebody must look. */
    UNKNOWN,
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
        List.of(),
        report.millis());
  }
}
