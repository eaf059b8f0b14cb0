package dev.hyna.explain.driver;

import dev.hyna.check.CheckOptions;
import dev.hyna.check.Leak;
import dev.hyna.check.Violation;
import dev.hyna.check.logic.Recheck;
import dev.hyna.explain.Cause;
import dev.hyna.explain.Explanation;
import dev.hyna.explain.cause.Counterexample;
import dev.hyna.explain.cause.Diagnosis;
import dev.hyna.explain.cause.RaceSearch;
import dev.hyna.explain.replay.Breach;
import dev.hyna.explain.replay.Pair;
import dev.hyna.explain.shorten.Minimiser;
import dev.hyna.explain.shorten.SmallValues;
import dev.hyna.explain.story.LeakFinding;
import dev.hyna.explain.story.Narrative;
import dev.hyna.explain.story.PlainFinding;
import dev.hyna.flow.ControlFlow;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Interpreter;
import dev.hyna.program.Program;
import dev.hyna.work.Budget;
import java.time.Duration;
import java.util.List;
import java.util.function.Predicate;

/** Turns violations into findings. */
public final class Explainer {
  private static final long MINIMISING_WORK = 600_000;

  /** Past so many steps, the work for minimising would not pay for a single edit. */
  private static final int LONGEST_MINIMISED = 50_000;

  private static final long RACE_WORK = 20_000_000;

  /**
   * How long, and on what share of the usual work, a violation is explained after the time has run
   * out.
   */
  private static final Duration OVERTIME = Duration.ofSeconds(2);

  private static final int OVERTIME_SHARE = 20;
  private static final Duration RECHECK_BACKSTOP = Duration.ofMinutes(1);

  /** Two shortened runs of code, their cause, and what could not be settled about it. */
  record Diagnosed(Counterexample example, Diagnosis diagnosis, List<String> caveats) {
    Explanation finding() {
      return Narrative.of(example, diagnosis, caveats);
    }
  }

  private final Breach breach;
  private final ControlFlow flow;
  private final CheckOptions options;
  private final Budget budget;

  Explainer(Program program, Violation violation, CheckOptions options, Budget budget) {
    this.breach = new Breach(new Interpreter(program), violation);
    this.flow = new ControlFlow(program);
    this.options = options;
    this.budget = budget;
  }

  /**
   * Always answers, even with a budget that has ended.
   *
   * @throws IllegalStateException where the violation fails its replay, which is a fault of an
   *     engine
   */
  public static Explanation explain(
      Program program, Violation violation, CheckOptions options, Budget budget) {
    if (violation.reason() instanceof Leak leak) {
      return LeakFinding.of(program, violation, leak);
    }
    Budget usable =
        budget.ended() == null
            ? budget
            : budget.overtime(OVERTIME).limitedTo(RACE_WORK / OVERTIME_SHARE);
    return new Explainer(program, violation, options, usable).explain();
  }

  private Explanation explain() {
    List<Execution> runs = breach.replay();
    if (!breach.isPaired()) {
      breach.require(keepsFailing(runs), "its runs keep the formula");
      return PlainFinding.ofFormula(breach, runs);
    }
    Pair pair = new Pair(runs.get(0), runs.get(1));
    return breach.program().hasStatements()
        ? diagnose(pair).finding()
        : PlainFinding.ofPaths(breach, pair);
  }

  /** For a determinism in code. */
  Diagnosed diagnose() {
    List<Execution> runs = breach.replay();
    return diagnose(new Pair(runs.get(0), runs.get(1)));
  }

  /** The recheck may not be cut short by the check's own clock, and is bounded by work. */
  private boolean keepsFailing(List<Execution> runs) {
    return Recheck.confirms(
        breach.program(), breach.violation(), runs, budget.overtime(RECHECK_BACKSTOP));
  }

  private Diagnosed diagnose(Pair replayed) {
    Counterexample example = tidy(breach, replayed, pair -> true);
    Breach.Shown small =
        SmallValues.shrink(
            breach,
            example.shown,
            options.scope().history().size(),
            budget.limitedTo(MINIMISING_WORK));
    if (small != null) {
      example = tidy(small.breach(), small.pair(), pair -> true);
    }
    Diagnosis diagnosis = Diagnosis.of(example, example.breach.hasEqualSecrets(example.shown));
    if (diagnosis.cause() != Cause.IMPLICIT) {
      return new Diagnosed(example, diagnosis, List.of());
    }
    RaceSearch search = new RaceSearch(example.breach, options, budget.limitedTo(RACE_WORK));
    Breach.Shown race = search.find(example.shown);
    if (race == null) {
      return new Diagnosed(
          example,
          diagnosis,
          search.wasComplete()
              ? List.of()
              : List.of("Whether runs with equal secrets can fail too was not settled."));
    }
    Counterexample equal = tidy(race.breach(), race.pair(), race.breach()::hasEqualSecrets);
    return new Diagnosed(equal, Diagnosis.of(equal, true), List.of());
  }

  private Counterexample tidy(Breach shown, Pair pair, Predicate<Pair> admissible) {
    Pair whole = shown.toTheirEnds(pair);
    Pair start = admissible.test(whole) ? whole : pair;
    if (start.length() > LONGEST_MINIMISED) {
      return new Counterexample(shown, flow, start, admissible);
    }
    Counterexample example =
        new Counterexample(
            shown,
            flow,
            Minimiser.minimise(shown, flow, start, admissible, budget.limitedTo(MINIMISING_WORK)),
            admissible);
    for (int side = 0; side < 2; side++) {
      shown.require(
          shown.interpreter().replay(example.shown.get(side).run()) != null,
          "a shortened run is no run of the program");
    }
    shown.require(
        shown.isShownBy(example.shown, Budget.unlimited()), "its shortened runs keep the rule");
    return example;
  }
}
