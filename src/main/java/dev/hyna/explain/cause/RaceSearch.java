package dev.hyna.explain.cause;

import dev.hyna.check.CheckOptions;
import dev.hyna.check.Outcome;
import dev.hyna.check.Scope;
import dev.hyna.check.Violation;
import dev.hyna.check.driver.Checker;
import dev.hyna.explain.replay.RunPair;
import dev.hyna.explain.replay.ViolationCheck;
import dev.hyna.kripke.Execution;
import dev.hyna.policy.Formula;
import dev.hyna.policy.Hypernode;
import dev.hyna.policy.Part;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.work.Budget;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Asks the checker whether two runs of a failing slice fail with equal secrets too. */
public final class RaceSearch {
  private final ViolationCheck check;
  private final CheckOptions options;
  private final Budget budget;
  private boolean complete = true;

  public RaceSearch(ViolationCheck check, CheckOptions options, Budget budget) {
    this.check = check;
    this.options = options;
    this.budget = budget;
  }

  /** False where the budget ended before the question was settled. */
  public boolean wasComplete() {
    return complete;
  }

  /**
   * Tries secrets that keep any one value, then the sequences that the two given runs read. The
   * runs that it finds fail in the same slice and by the same rule, but not always in the same way.
   */
  public ViolationCheck.@Nullable Shown find(RunPair pair) {
    if (!hasFreedom()) {
      return null;
    }
    Set<Map<Variable, List<Value>>> sequences = new LinkedHashSet<>();
    sequences.add(Map.of());
    for (int side = 0; side < 2; side++) {
      Map<Variable, List<Value>> reads = RunPair.secretReads(pair.get(side));
      reads.values().removeIf(values -> new HashSet<>(values).size() == 1);
      sequences.add(reads);
    }
    for (Map<Variable, List<Value>> sequence : sequences) {
      ViolationCheck.Shown race = ask(new FrozenSecrets(check.program(), sequence));
      if (race != null) {
        return race;
      }
    }
    return null;
  }

  /**
   * Whether the secrets leave anything open: a schedule, another input, a choice, or where an
   * endless run is cut.
   */
  private boolean hasFreedom() {
    Program program = check.program();
    Formula.Determinism determinism = check.determinism();
    return program.threads().size() > 1
        || Counterexample.hasInputs(program, Variable.Level.NEITHER)
        || program.steps().stream().anyMatch(step -> Counterexample.isChoice(program, step))
        || (determinism != null && determinism.form() == Formula.Form.STRICT);
  }

  private ViolationCheck.@Nullable Shown ask(FrozenSecrets frozen) {
    Violation asked = check.violation();
    Part part = asked.part();
    Hypernode node =
        new Hypernode(
            0, asked.node().name(), part == null ? List.of() : List.of(part), List.of(), null);
    Scope slice = Scope.slice(asked.history(), asked.closer(), true);
    Outcome outcome =
        Checker.check(
            frozen.program(),
            List.of(new PolicyAutomaton(asked.policy().name(), part == null, List.of(node), null)),
            new CheckOptions(options.engine(), options.reduce(), true, slice),
            budget);
    complete &= outcome.undecided().isEmpty();
    for (Violation found : outcome.violations()) {
      // Freezing can keep a program from finishing, and only then does stalling count.
      boolean counts =
          found.reason() != Violation.Difference.STALLING
              || asked.reason() == Violation.Difference.STALLING;
      if (counts
          && (found.part() == null) == (part == null)
          && found.history().equals(asked.history())) {
        ViolationCheck.Shown race = confirm(frozen, found);
        if (race != null) {
          return race;
        }
      }
    }
    return null;
  }

  /**
   * Freezing a read can make an end of a world that is none, so the runs are checked again in the
   * real program.
   */
  private ViolationCheck.@Nullable Shown confirm(FrozenSecrets frozen, Violation found) {
    Violation asked = check.violation();
    List<Violation.Witness> runs =
        Violation.pair(
            frozen.thaw(found.runs().get(0).run()), frozen.thaw(found.runs().get(1).run()));
    ViolationCheck thawed =
        new ViolationCheck(
            check.interpreter(),
            new Violation(asked.property(), asked.history(), found.closer(), runs, found.reason()));
    if (check.program().steps().stream().noneMatch(Step::readsSecret)) {
      List<Execution> replayed = thawed.replay();
      return new ViolationCheck.Shown(thawed, new RunPair(replayed.get(0), replayed.get(1)));
    }
    RunPair pair =
        new RunPair(
            Objects.requireNonNull(check.interpreter().replay(runs.get(0).run())),
            Objects.requireNonNull(check.interpreter().replay(runs.get(1).run())));
    for (RunPair candidate : List.of(pair, thawed.toTheirEnds(pair))) {
      if (thawed.isShownBy(candidate, Budget.unlimited()) && candidate.hasEqualSecrets()) {
        return new ViolationCheck.Shown(thawed, candidate);
      }
    }
    complete = false;
    return null;
  }
}
