package dev.hyna.frontend.hyn;

import dev.hyna.frontend.LoadOptions;
import dev.hyna.policy.Problem;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceFile;
import dev.hyna.work.Budget;

/** Reads {@code .hyn} programs. */
public final class HynFrontend {
  private HynFrontend() {}

  public static Problem load(SourceFile file, LoadOptions options, Budget budget)
      throws InputException {
    throw new UnsupportedOperationException();
  }
}
