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
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.Variable;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The list of all engines, in the races that they run in. */
final class Engines {
  /** So many units of listing take about as long as one unit of the BDDs. */
  private static final int LISTING_SPEED = 3;

  /** A sequential program with no more initial worlds, and no reads, has only so many runs. */
  private static final int FEW_RUNS = 16;

  private static final int CROWD = 4;

  /** With so many threads, a race is often found by chance before the BDDs have started. */
  private static final int THRONG = 8;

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
    boolean hasWideInputs = inputBits(program) >= Byte.SIZE;
    boolean triesTerms =
        pacing.triesTerms()
            && (hasWideInputs
                || program.variables().stream().anyMatch(v -> v.type().bits() > Byte.SIZE));
    boolean favoursTerms = triesTerms && hasWideInputs && isHardForBdds(program);
    EngineRace.Entry termsBeside =
        terms.from(
            favoursTerms || (hasWideInputs && releasesSum(program))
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
        if (program.threads().size() > THRONG && !favoursTerms) {
          races.add(List.of(sampling.forAtMost(LISTING_SPEED * pacing.firstTry())));
        }

        // Sets of worlds gain little on a few long runs.
        boolean listsFirst = hasFewRuns(program);
        // Among many threads the BDDs nearly always win, and listing beside them would fill the
        // memory.
        boolean isCrowded = program.threads().size() > CROWD;
        long early = favoursTerms ? TERMS_LEAD * pacing.headStart() : 0;
        long late = early + pacing.headStart();
        List<EngineRace.Entry> main =
            new ArrayList<>(
                List.of(
                    bdds.from(listsFirst ? late : early),
                    listing
                        .from(listsFirst ? 0 : isCrowded ? 3 * late : late)
                        .forAtMost(isCrowded ? pacing.headStart() : EngineRace.Entry.NO_LIMIT),
                    sampling.from(pacing.headStart() / 2).forAtMost(pacing.patience() / 4)));
        if (triesTerms) {
          main.add(hasWideInputs ? 0 : 1, termsBeside);
        }
        races.add(main);
        if (isCrowded) {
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

  /** Whether it multiplies or divides wide values, or picks one out of an array. */
  private static boolean isHardForBdds(Program program) {
    List<Expr> parts = new ArrayList<>();
    program.steps().forEach(step -> step.forEachExpr(expr -> expr.walk(parts::add)));
    Set<Operator> costly = EnumSet.of(Operator.MULTIPLY, Operator.DIVIDE, Operator.REMAINDER);
    return parts.stream()
        .anyMatch(
            part ->
                part instanceof Expr.Binary binary
                    ? costly.contains(binary.operator())
                        && binary.left().type().bits() + binary.right().type().bits() > Short.SIZE
                    : part instanceof Expr.Load load
                        && !load.place().isFixed()
                        && load.type().bits() >= Byte.SIZE);
  }

  /** A released sum is one shared term, but ties all of its operands together in a BDD. */
  private static boolean releasesSum(Program program) {
    return program.steps().stream()
        .flatMap(step -> step.effects().stream())
        .anyMatch(
            effect ->
                effect instanceof Effect.Emit emit
                    && emit.value() != null
                    && emit.value().loadedCells().cardinality() > 2);
  }

  private static long inputBits(Program program) {
    Set<Variable> inputs = new HashSet<>(program.arbitrary());
    program.steps().stream()
        .map(Step::input)
        .filter(Objects::nonNull)
        .forEach(place -> inputs.add(place.variable()));
    return inputs.stream().mapToLong(input -> (long) input.type().bits() * input.length()).sum();
  }

  private static boolean hasFewRuns(Program program) {
    double starts =
        program.arbitrary().stream()
            .mapToDouble(secret -> Math.pow(secret.type().size().doubleValue(), secret.length()))
            .reduce(1, (a, b) -> a * b);
    return starts <= FEW_RUNS
        && program.threads().size() == 1
        && program.steps().stream().allMatch(step -> step.input() == null);
  }
}
