package dev.hyna.frontend.java;

import dev.hyna.frontend.LoadOptions;
import dev.hyna.policy.Problem;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceFile;
import dev.hyna.work.Budget;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads Java programs. */
public final class JavaFrontend {
  private JavaFrontend() {}

  /**
   * Lowers the files as one program.
   *
   * @param rifl labels that replace those in the source
   * @param entry the method to begin with, as {@code Class.method(int)}; by default {@code main}
   * @return one problem, or with RIFL one for each domain that something is hidden from
   */
  public static List<Problem> load(
      List<SourceFile> files,
      LoadOptions options,
      @Nullable SourceFile rifl,
      @Nullable String entry,
      Budget budget)
      throws InputException {
    throw new UnsupportedOperationException();
  }
}
