package dev.hyna.analysis;

import dev.hyna.check.CheckOptions;
import dev.hyna.policy.Problem;
import dev.hyna.source.InputException;
import dev.hyna.work.Budget;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Something to check, not yet read. Loading it again gives the same problems. */
public record Input(String name, Loading loading) {
  /** A front end with its input. */
  public interface Loading {
    List<Problem> load(Budget budget) throws InputException;
  }

  /**
   * Never throws: bad input, an exhausted budget and a fault of our own all become a report.
   * Interrupting the calling thread cancels the budget.
   *
   * @param actions the text of {@code --actions}
   */
  public Report check(CheckOptions options, @Nullable String actions, Budget budget) {
    return Analysis.run(this, options, actions, budget);
  }
}
