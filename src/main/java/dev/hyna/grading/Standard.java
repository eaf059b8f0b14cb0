package dev.hyna.grading;

import dev.hyna.analysis.Report;
import dev.hyna.policy.Problem;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceFile;
import dev.hyna.work.Budget;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the files of one {@code hyna test} are held to. Several files may be loaded at once. */
public interface Standard {
  List<Problem> load(SourceFile file, Budget budget) throws InputException;

  /** The row for a file, which is null where it could not be read. */
  Mark mark(@Nullable SourceFile file, Report report);

  /** Once all files are marked: whether this one was only there to be imported, and gets no row. */
  default boolean isLibrary(String file) {
    return false;
  }

  /** Each file says in its comments what checking it must give. */
  static Standard ownExpectations() {
    return new OwnExpectations();
  }
}
