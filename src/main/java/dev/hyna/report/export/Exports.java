package dev.hyna.report.export;

import dev.hyna.kripke.WorldGraph;
import dev.hyna.policy.Problem;
import dev.hyna.work.Budget;

/**
 * The documents of {@code hyna export}. The structure is that of the program without any reduction.
 */
public final class Exports {
  /** What is written out. */
  public enum Subject {
    STRUCTURE,
    SLICES,
    POLICY
  }

  /** The language that it is written in. */
  public enum Language {
    JSON,
    DOT
  }

  private Exports() {}

  /** Throws {@link dev.hyna.work.GaveUp} where the structure is too large for the budget. */
  public static String render(Problem problem, Subject subject, Language language, Budget budget) {
    if (subject == Subject.POLICY) {
      return PolicyDiagram.of(problem.policies()).render(language);
    }
    Listing listing = new Listing(WorldGraph.explore(problem.program(), budget), budget);
    if (subject == Subject.SLICES) {
      return SliceDiagram.of(listing.graph(), problem.policies(), budget).render(language);
    }
    return language == Language.JSON
        ? new ModelWriter(problem, listing).write()
        : StructureDiagram.of(listing).render(language);
  }
}
