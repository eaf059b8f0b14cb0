package dev.hyna.repair;

import dev.hyna.analysis.Report;
import dev.hyna.policy.Problem;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceFile;
import dev.hyna.source.VerbatimText;
import dev.hyna.work.Budget;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a search for repairs found.
 *
 * @param report the check of the program as it is
 * @param offered at most three, the smallest first
 * @param release where none is offered, the {@code declassify} that would make the program hold;
 *     that is the user's decision, and no repair
 * @param tried how many edited programs were checked
 * @param reason where none is offered, what came close, or why the search was cut short
 */
public record Repairs(
    Report report,
    List<Repair> offered,
    @Nullable Repair release,
    int tried,
    @Nullable String reason) {
  /** Reads the program and each edited copy of it, all with the same options. */
  public interface Loader {
    List<Problem> load(SourceFile file, Budget budget) throws InputException;
  }

  /** Needs a deep stack. When the budget ends, the result has the repairs found so far. */
  public static Repairs of(VerbatimText source, Loader loader, Budget budget) {
    return new RepairSearch(new EditChecker(source, loader, budget)).run();
  }
}
