package dev.hyna.check.driver;

import dev.hyna.check.CheckOptions;
import dev.hyna.check.EngineChoice;
import dev.hyna.check.Outcome;
import dev.hyna.check.Violation;
import dev.hyna.check.explicit.ExplicitEngine;
import dev.hyna.check.explicit.SamplingEngine;
import dev.hyna.check.logic.LogicEngine;
import dev.hyna.check.relational.TermEngine;
import dev.hyna.check.secrecy.SecrecyEngine;
import dev.hyna.check.symbolic.SymbolicEngine;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.program.Program;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The list of all engines, in the races that they run in. */
final class Engines {
  /** So many units of listing take about as long as one unit of the BDDs. */
  private static final int LISTING_SPEED = 3;

  /** With more threads, listing joins the BDDs only late and briefly. */
  private static final int MOST_THREADS_LISTED_EARLY = 4;

  /** With more threads, a race is often found by chance before the BDDs have started. */
  private static final int MOST_THREADS_UNSAMPLED = 8;

  /** How many head starts terms get where they are the favourite. */
  private static final int TERMS_LEAD = 3;

  private Engines() {}

  /**
   * The races, in order. Each is about the open properties that its last engine handles, and its
   * other engines join in if they handle all of these. If all give up, the earliest of them that
   * ran out of time or memory gives the reason.
   *
   * @param program reduced as for listing
   */
  static List<List<EngineRace.Entry>> races(EngineChoice choice, Program program, Pacing pacing) {
    EngineRace.Entry listing = new EngineRace.Entry(new ExplicitEngine(), LISTING_SPEED);
    EngineRace.Entry bdds = new EngineRace.Entry(new SymbolicEngine(), 1);
    EngineRace.Entry logic = new EngineRace.Entry(new LogicEngine(), 1);
    EngineRace.Entry sampling = new EngineRace.Entry(new SamplingEngine(), 1);

    EngineRace.Entry terms = new EngineRace.Entry(new TermEngine(program), 1);
    // Terms cannot beat the exact engines on narrow data.
    boolean hasWideInputs = ProgramTraits.inputBits(program) >= Byte.SIZE;
    boolean triesTerms =
        pacing.triesTerms()
            && (hasWideInputs
                || program.variables().stream().anyMatch(v -> v.type().bits() > Byte.SIZE));
    boolean favoursTerms = triesTerms && hasWideInputs && ProgramTraits.isHardForBdds(program);
    EngineRace.Entry termsBeside =
        terms.from(
            favoursTerms || (hasWideInputs && ProgramTraits.releasesSum(program))
                ? 0
                : pacing.headStart() / (hasWideInputs ? 2 : 1));
    List<List<EngineRace.Entry>> races = new ArrayList<>();
    // A model and a recording are lists of worlds already.
    boolean isListed =
        program.isRecorded() || (!program.hasStatements() && choice == EngineChoice.AUTO);
    switch (isListed ? EngineChoice.EXPLICIT : choice) {
      case EXPLICIT -> races.add(List.of(listing));
      case SYMBOLIC -> races.add(List.of(bdds));
      case TERMS -> races.add(List.of(terms));
      case AUTO -> {
        // Most programs are tiny, and are settled before a second thread would have started.
        races.add(List.of(listing.forAtMost(pacing.firstTry())));
        if (program.threads().size() > MOST_THREADS_UNSAMPLED && !favoursTerms) {
          races.add(List.of(sampling.forAtMost(LISTING_SPEED * pacing.firstTry())));
        }

        // Sets of worlds gain little on a few long runs.
        boolean listsFirst = ProgramTraits.hasFewRuns(program);
        // Among many threads the BDDs nearly always win, and listing beside them would fill the
        // memory.
        boolean hasManyThreads = program.threads().size() > MOST_THREADS_LISTED_EARLY;
        long early = favoursTerms ? TERMS_LEAD * pacing.headStart() : 0;
        long late = early + pacing.headStart();
        List<EngineRace.Entry> main =
            new ArrayList<>(
                List.of(
                    bdds.from(listsFirst ? late : early),
                    listing
                        .from(listsFirst ? 0 : hasManyThreads ? 3 * late : late)
                        .forAtMost(hasManyThreads ? pacing.headStart() : EngineRace.Entry.NO_LIMIT),
                    sampling.from(pacing.headStart() / 2).forAtMost(pacing.patience() / 4)));
        if (triesTerms) {
          main.add(hasWideInputs ? 0 : 1, termsBeside);
        }
        races.add(main);
        if (hasManyThreads) {
          races.add(List.of(listing));
        }
      }
    }
    races.add(
        choice == EngineChoice.AUTO && !isListed && triesTerms
            ? List.of(terms.from(hasWideInputs ? 0 : pacing.headStart()), logic)
            : List.of(logic));
    races.add(List.of(new EngineRace.Entry(new SecrecyEngine(Engines::refute), 1)));
    return races;
  }

  /** For the definitions that are determinisms of a rewritten program. */
  private static @Nullable Violation refute(
      Program program, PolicyAutomaton policy, CheckOptions options, Budget budget) {
    Outcome outcome = Checker.check(program, List.of(policy), options, budget);
    if (outcome.violations().isEmpty() && !outcome.holds()) {
      budget.poll();
      throw new GaveUp(GaveUp.Why.WORK, outcome.undecided().get(0).reason());
    }
    return outcome.holds() ? null : outcome.violations().get(0);
  }
}
