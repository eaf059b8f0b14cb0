package dev.hyna.analysis;

import dev.hyna.check.CheckOptions;
import dev.hyna.policy.Problem;
import dev.hyna.source.InputException;
import dev.hyna.work.Budget;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Loads, checks and explains one input. */
public final class Analysis {
  /** A front end with its input. */
  public interface Loader {
    List<Problem> load() throws InputException;
  }

  private Analysis() {}

  /**
   * Never throws: bad input, an exhausted budget and a fault of our own all become a report.
   *
   * @param actions the text of {@code --actions}
   */
  public static Report run(
      String file, Loader loader, CheckOptions options, @Nullable String actions, Budget budget) {
    throw new UnsupportedOperationException();
  }
}
