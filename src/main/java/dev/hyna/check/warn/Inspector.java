package dev.hyna.check.warn;

import dev.hyna.check.Outcome;
import dev.hyna.check.Scope;
import dev.hyna.check.Warning;
import dev.hyna.kripke.Execution;
import dev.hyna.policy.Hollow;
import dev.hyna.policy.Hypernode;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Problem;
import dev.hyna.policy.SourceFacts;
import dev.hyna.program.Program;
import dev.hyna.program.RunError;
import dev.hyna.program.Step;
import dev.hyna.source.Code;
import dev.hyna.source.Limits;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;

/** Runs the searches that an outcome calls for. */
public final class Inspector {
  /** For one search as a whole, with the copies and slices of the program that it makes. */
  private static final long WORK = 5_000_000;

  private final Problem problem;
  private final Program program;
  private final Budget budget;
  private final List<SourceDiagnostic> warnings;
  private final Map<SourceDiagnostic, Execution> runs = new HashMap<>();
  private final Set<Code> unfinished = new LinkedHashSet<>();

  private Inspector(Problem problem, Outcome outcome, Budget budget) {
    this.problem = problem;
    this.program = problem.program();
    this.budget = budget;
    this.warnings = new ArrayList<>(outcome.warnings());
  }

  /**
   * Finds runs for the outcome's warnings, and if it holds, further warnings. Never throws {@link
   * GaveUp}, and needs a deep stack, as the BDDs do.
   *
   * @param proved the problem itself, or where that has only some of the real runs, the one that
   *     has them all and was found to hold
   */
  public static Inspection inspect(
      Problem problem, Problem proved, Outcome outcome, Scope scope, Budget budget) {
    Inspector inspector = new Inspector(problem, outcome, budget);
    if (problem.program().hasStatements()) {
      inspector.findRuns(outcome.holds(), outcome.statistics().coversAllWorlds());
    }
    if (outcome.holds() && !problem.program().isRecorded()) {
      inspector.findHollows(proved, scope.history().isEmpty());
    }
    // Where a front end stops following a run, the program has no fault.
    inspector.warnings.removeIf(warning -> warning.message().endsWith(RunError.CUT_OFF.message()));
    inspector.runs.keySet().retainAll(inspector.warnings);
    List<SourceDiagnostic> refuted = inspector.refutedRaces(proved);
    return new Inspection(
        refuted,
        List.copyOf(inspector.warnings),
        Map.copyOf(inspector.runs),
        outcome.holds() ? List.copyOf(inspector.unfinished) : List.of());
  }

  /**
   * @param isExplored whether the check has seen every run error, and every deadlock of all threads
   */
  private void findRuns(boolean holds, boolean isExplored) {
    boolean fails = has(Warning.RUN_ERROR);
    if (fails || (holds && !isExplored && program.steps().stream().anyMatch(Step::canFail))) {
      attempt(
          isExplored ? List.of() : List.of(Warning.RUN_ERROR),
          share -> {
            FailingRuns search = new FailingRuns(program, share);
            try {
              search.search(fails);
            } finally {
              search.warnings().forEach(this::addRun);
            }
          });
    }
    boolean deadlocks = has(Warning.DEADLOCK);
    if (holds || deadlocks) {
      List<Code> open = new ArrayList<>(List.of(Warning.DEADLOCK, Hollow.LIVELOCK));
      attempt(
          open,
          share -> {
            open.retainAll(StuckRuns.possible(program, !isExplored, share));
            if (deadlocks || !open.isEmpty()) {
              open.removeIf(this::has);
              new StuckRuns(problem, share).find(deadlocks).forEach(this::addRun);
            }
          });
    }
  }

  /**
   * @param isUnscoped whether the verdict covers all histories, as the checks of variants do
   */
  private void findHollows(Problem proved, boolean isUnscoped) {
    // That something never happens must be shown of all runs, and a violation of real ones.
    Program all = proved.program();
    if (program.hasStatements()) {
      SourceFacts.Folding folding = proved.facts().folding();
      if (folding != null) {
        warnings.addAll(folding.warnings());
      } else {
        search(Hollow.NO_SECRET, share -> UnreadSecrets.find(all, share));
      }
      search(Hollow.UNREACHABLE, share -> UnreachableCode.find(proved, share));
      if (isUnscoped) {
        Effort effort = has(Hollow.UNREACHABLE) ? Effort.SUSPICION : Effort.GLANCE;
        search(Hollow.ASSUMED_START, share -> AssumedStarts.find(problem, effort, share));
      }
      search(Hollow.WIDER_RELEASE, share -> WiderReleases.find(program, share));
    }
    for (PolicyAutomaton policy : proved.policies()) {
      search(Hollow.UNUSED_TRANSITION, share -> UnusedTransitions.find(all, policy, share));
      if (isUnscoped) {
        search(Hollow.VACUOUS, share -> VacuousPremises.find(all, policy, this::isEntered, share));
      }
    }
  }

  /**
   * Where the search does not finish, the warnings stay, which say only that a race is possible.
   */
  private List<SourceDiagnostic> refutedRaces(Problem proved) {
    SourceFacts.Folding folding = proved.facts().folding();
    List<SourceDiagnostic> refuted = new ArrayList<>();
    if (folding != null && !folding.races().isEmpty()) {
      attempt(
          List.of(),
          share -> refuted.addAll(DataRaces.refuted(proved.program(), folding.races(), share)));
    }
    return refuted;
  }

  private void search(Code code, Function<Budget, List<SourceDiagnostic>> search) {
    attempt(
        List.of(code),
        share -> search.apply(share).stream().limit(Limits.ERRORS.max()).forEach(warnings::add));
  }

  private void attempt(List<Code> codes, Consumer<Budget> search) {
    try {
      search.accept(budget.limitedTo(WORK));
    } catch (GaveUp | OutOfMemoryError e) {
      unfinished.addAll(codes);
    }
  }

  /** The warning takes the place of the check's own, which may blame another deadlock. */
  private void addRun(SourceDiagnostic warning, Execution run) {
    Predicate<SourceDiagnostic> isSame =
        old ->
            old.code().equals(warning.code())
                && (old.code() == Warning.DEADLOCK || Objects.equals(old.span(), warning.span()));
    if (warnings.stream().anyMatch(isSame)) {
      warnings.replaceAll(old -> isSame.test(old) ? warning : old);
    } else {
      warnings.add(warning);
    }
    runs.put(warning, run);
  }

  private boolean has(Code code) {
    return warnings.stream().anyMatch(warning -> warning.code().equals(code));
  }

  private boolean isEntered(Hypernode node) {
    return warnings.stream()
        .noneMatch(
            warning ->
                warning.code() == Warning.UNREACHED_NODE
                    && Objects.equals(warning.span(), node.span()));
  }
}
