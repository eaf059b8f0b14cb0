package dev.hyna.analysis;

import dev.hyna.frontend.LoadOptions;
import dev.hyna.frontend.hyn.HynFrontend;
import dev.hyna.frontend.java.JavaFrontend;
import dev.hyna.frontend.model.ModelFrontend;
import dev.hyna.policy.Problem;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceFile;
import dev.hyna.work.Budget;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Picks the front end for a file by the ending of its name. */
public final class Frontends {
  private Frontends() {}

  /** The entry, which names the method to check, is for Java only. */
  public static List<Problem> load(
      SourceFile file, LoadOptions options, @Nullable String entry, Budget budget)
      throws InputException {
    if (hasEnding(file.name(), ".java")) {
      return JavaFrontend.load(List.of(file), options, null, entry, budget);
    }
    if (hasEnding(file.name(), ".json") || ModelFrontend.looksLikeModel(file)) {
      return List.of(ModelFrontend.load(file, options, budget));
    }
    if (hasEnding(file.name(), ".hna")) {
      throw Failure.USAGE.because(
          file.name() + " holds policies, not a program",
          "give it with a program: hyna check --policy " + file.name() + " PROGRAM.hyn");
    }
    if (hasEnding(file.name(), ".csv")) {
      throw Failure.USAGE.because(
          file.name() + " is a recorded run, not a program",
          "use hyna traces --policy POLICY.hna " + file.name());
    }
    return HynFrontend.loadAll(file, options, budget);
  }

  public static boolean hasEnding(String name, String ending) {
    return name.regionMatches(true, name.length() - ending.length(), ending, 0, ending.length());
  }
}
