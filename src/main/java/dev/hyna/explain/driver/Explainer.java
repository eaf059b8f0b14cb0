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
import dev.hyna.explain.replay.RunPair;
import dev.hyna.explain.replay.ViolationCheck;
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

  /** Two shortened runs of code, their cause, and whether the search for a race finished. */
  record Diagnosed(Counterexample example, Diagnosis diagnosis, boolean isSettled) {
    Explanation finding() {
      return Narrative.of(example, diagnosis, isSettled);
    }
  }

  private final ViolationCheck check;
  private final ControlFlow flow;
  private final CheckOptions options;
  private final Budget budget;

  Explainer(Program program, Violation violation, CheckOptions options, Budget budget) {
    this.check = new ViolationCheck(new Interpreter(program), violation);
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
    List<Execution> runs = check.replay();
    if (!check.isPaired()) {
      check.require(keepsFailing(runs), "its runs keep the formula");
      return PlainFinding.ofFormula(check, runs);
    }
    RunPair pair = new RunPair(runs.get(0), runs.get(1));
    return check.program().hasStatements()
        ? diagnose(pair).finding()
        : PlainFinding.ofPaths(check, pair);
  }

  /** For a determinism in code. */
  Diagnosed diagnose() {
    List<Execution> runs = check.replay();
    return diagnose(new RunPair(runs.get(0), runs.get(1)));
  }

  /** The recheck may not be cut short by the check's own clock, and is bounded by work. */
  private boolean keepsFailing(List<Execution> runs) {
    return Recheck.confirms(
        check.program(), check.violation(), runs, budget.overtime(RECHECK_BACKSTOP));
  }

  private Diagnosed diagnose(RunPair replayed) {
    Counterexample example = tidy(check, replayed, pair -> true);
    ViolationCheck.Shown small =
        SmallValues.shrink(
            check,
            example.shown,
            options.scope().history().size(),
            budget.limitedTo(MINIMISING_WORK));
    if (small != null) {
      example = tidy(small.check(), small.pair(), pair -> true);
    }
    Diagnosis diagnosis = Diagnosis.of(example, example.check.hasEqualSecrets(example.shown));
    if (diagnosis.cause() != Cause.IMPLICIT) {
      return new Diagnosed(example, diagnosis, true);
    }
    RaceSearch search = new RaceSearch(example.check, options, budget.limitedTo(RACE_WORK));
    ViolationCheck.Shown race = search.find(example.shown);
    if (race == null) {
      return new Diagnosed(example, diagnosis, search.wasComplete());
    }
    Counterexample equal = tidy(race.check(), race.pair(), race.check()::hasEqualSecrets);
    return new Diagnosed(equal, Diagnosis.of(equal, true), true);
  }

  private Counterexample tidy(ViolationCheck shown, RunPair pair, Predicate<RunPair> admissible) {
    RunPair whole = shown.toTheirEnds(pair);
    RunPair start = admissible.test(whole) ? whole : pair;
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
