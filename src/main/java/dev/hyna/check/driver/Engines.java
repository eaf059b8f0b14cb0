package dev.hyna.check.driver;

import dev.hyna.check.CheckOptions;
import dev.hyna.check.EngineChoice;
import dev.hyna.check.Outcome;
import dev.hyna.check.Violation;
import dev.hyna.check.driver.EngineRace.Entry;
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

  private final Program program;
  private final Pacing pacing;
  private final Entry listing = new Entry(new ExplicitEngine(), LISTING_SPEED);
  private final Entry sampling = new Entry(new SamplingEngine(), 1);
  private final Entry bdds = new Entry(new SymbolicEngine(), 1);
  private final Entry logic = new Entry(new LogicEngine(), 1);
  private final Entry secrecy = new Entry(new SecrecyEngine(Engines::refute), 1);
  private final Entry terms;
  private final boolean hasWideInputs;

  /** Terms cannot beat the exact engines on narrow data. */
  private final boolean triesTerms;

  /**
   * @param program reduced as for listing
   */
  Engines(Program program, Pacing pacing) {
    this.program = program;
    this.pacing = pacing;
    this.terms = new Entry(new TermEngine(program), 1);
    this.hasWideInputs = ProgramTraits.inputBits(program) >= Byte.SIZE;
    this.triesTerms =
        pacing.triesTerms()
            && (hasWideInputs
                || program.variables().stream().anyMatch(v -> v.type().bits() > Byte.SIZE));
  }

  /**
   * The races, in order. Each is about the open properties that its last engine handles, and its
   * other engines join in if they handle all of these. If all give up, the earliest of them that
   * ran out of time or memory gives the reason.
   */
  List<List<Entry>> races(EngineChoice choice) {
    // A model and a recording are lists of worlds already. Only BDDs may gain on a model.
    boolean isListed =
        program.isRecorded() || (!program.hasStatements() && choice != EngineChoice.SYMBOLIC);
    List<List<Entry>> races =
        new ArrayList<>(
            switch (isListed ? EngineChoice.EXPLICIT : choice) {
              case EXPLICIT -> List.of(List.of(listing));
              case SYMBOLIC -> List.of(List.of(bdds));
              case TERMS -> List.of(List.of(terms));
              case AUTO -> forDeterminisms();
            });
    races.add(
        choice == EngineChoice.AUTO && !isListed && triesTerms
            ? List.of(terms.from(hasWideInputs ? 0 : pacing.headStart()), logic)
            : List.of(logic));
    races.add(List.of(secrecy));
    return races;
  }

  private List<List<Entry>> forDeterminisms() {
    boolean favoursTerms = triesTerms && hasWideInputs && ProgramTraits.isHardForBdds(program);
    List<List<Entry>> races = new ArrayList<>();
    // Most programs are tiny, and are settled before a second thread would have started.
    races.add(List.of(listing.forAtMost(pacing.firstTry())));
    if (program.threads().size() > MOST_THREADS_UNSAMPLED && !favoursTerms) {
      races.add(List.of(sampling.forAtMost(LISTING_SPEED * pacing.firstTry())));
    }
    races.add(mainRace(favoursTerms));
    if (hasManyThreads()) {
      races.add(List.of(listing));
    }
    return races;
  }

  /** All engines run side by side, and each favourite has a head start on the next. */
  private List<Entry> mainRace(boolean favoursTerms) {
    long early = favoursTerms ? TERMS_LEAD * pacing.headStart() : 0;
    long late = early + pacing.headStart();
    List<Entry> race = new ArrayList<>();
    if (ProgramTraits.hasFewRuns(program)) {
      // Sets of worlds gain little on a few long runs.
      race.addAll(List.of(bdds.from(late), listing));
    } else if (hasManyThreads()) {
      // The BDDs nearly always win, and listing beside them would fill the memory.
      race.addAll(List.of(bdds.from(early), listing.from(3 * late).forAtMost(pacing.headStart())));
    } else {
      race.addAll(List.of(bdds.from(early), listing.from(late)));
    }
    race.add(sampling.from(pacing.headStart() / 2).forAtMost(pacing.patience() / 4));
    if (triesTerms && hasWideInputs) {
      boolean atOnce = favoursTerms || ProgramTraits.releasesSum(program);
      race.add(0, terms.from(atOnce ? 0 : pacing.headStart() / 2));
    } else if (triesTerms) {
      race.add(1, terms.from(pacing.headStart()));
    }
    return race;
  }

  private boolean hasManyThreads() {
    return program.threads().size() > MOST_THREADS_LISTED_EARLY;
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
