package dev.hyna.check.warn;

import dev.hyna.check.Outcome;
import dev.hyna.check.Scope;
import dev.hyna.check.Statistics;
import dev.hyna.check.Warning;
import dev.hyna.kripke.Execution;
import dev.hyna.policy.Hypernode;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Problem;
import dev.hyna.policy.SourceFacts;
import dev.hyna.policy.Vacuity;
import dev.hyna.program.Program;
import dev.hyna.program.RunError;
import dev.hyna.program.Step;
import dev.hyna.source.Code;
import dev.hyna.source.Limits;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Runs the searches that an outcome calls for. */
public final class Inspector {

  private final Problem problem;
  private final Program program;
  private final Budget budget;
  private final long checkWork;
  private final List<SourceDiagnostic> warnings;
  private final Map<SourceDiagnostic, Execution> runs = new HashMap<>();
  private final Set<Code> unfinished = new LinkedHashSet<>();

  private boolean mayLoop = true;

  private Inspector(Problem problem, Outcome outcome, Budget budget) {
    this.problem = problem;
    this.program = problem.program();
    this.budget = budget;
    this.checkWork = budget.spent();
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
      inspector.findHollows(proved, scope.history().isEmpty(), outcome.statistics());
    }
    // Where a front end stops following a run, the program has no fault.
    inspector.warnings.removeIf(warning -> warning.message().endsWith(RunError.CUT_OFF.message()));
    inspector.runs.keySet().retainAll(inspector.warnings);
    List<SourceDiagnostic> refuted = inspector.refutedRaces(proved);
    return new Inspection(
        refuted,
        List.copyOf(inspector.warnings),
        Map.copyOf(inspector.runs),
        outcome.holds() ? List.copyOf(inspector.unfinished) : List.of(),
        !inspector.mayLoop
            && Stream.of(Warning.DEADLOCK, Warning.RUN_ERROR)
                .noneMatch(code -> inspector.has(code) || inspector.unfinished.contains(code)));
  }

  /**
   * @param isExplored whether the check has seen every run error, and every deadlock of all threads
   */
  private void findRuns(boolean holds, boolean isExplored) {
    boolean fails = has(Warning.RUN_ERROR);
    if (fails || (holds && !isExplored && program.steps().stream().anyMatch(Step::canFail))) {
      attempt(
          List.of(Warning.RUN_ERROR),
          effort -> new FailingRuns(program, effort, this::addRun).search(fails));
    }
    boolean deadlocks = has(Warning.DEADLOCK);
    if (holds || deadlocks) {
      List<Code> open = new ArrayList<>(List.of(Warning.DEADLOCK, Vacuity.LIVELOCK));
      attempt(
          open,
          effort -> {
            Set<Step> endless = StuckRuns.endlessLoops(program, effort.budget);
            mayLoop = !endless.isEmpty();
            open.retainAll(
                StuckRuns.possible(program, deadlocks || !isExplored, endless, effort.budget));
            if (deadlocks || !open.isEmpty()) {
              new StuckRuns(problem, effort, this::addRun).search(deadlocks);
            }
          });
    }
    // Only a shorter run is missing where each warning has one, and there can be no more of them.
    unfinished.removeIf(
        code -> has(code) && haveRuns(code) && (isExplored || code != Warning.RUN_ERROR));
  }

  /**
   * @param isUnscoped whether the verdict covers all histories, as the checks of variants do
   */
  private void findHollows(Problem proved, boolean isUnscoped, Statistics check) {
    // That something never happens must be shown of all runs, and a violation of real ones.

    SourceFacts.Folding folding = proved.facts().folding();
    if (folding != null) {
      warnings.addAll(folding.warnings());
      if (!has(Vacuity.NO_SECRET)) {
        folding
            .overwrittenSecrets()
            .forEach((write, name) -> warnings.add(UnreadSecrets.overwritten(name, write)));
      }
    }
    probe(proved);
    if (isUnscoped) {
      // A glance has no room for the term engine.
      boolean isSuspect = has(Vacuity.UNREACHABLE) || check.engine().equals(Statistics.TERMS);
      search(
          Vacuity.ASSUMED_START,
          effort -> AssumedStarts.find(problem, isSuspect ? effort.suspicious() : effort));
      for (PolicyAutomaton policy : proved.policies()) {
        search(
            Vacuity.VACUOUS,
            effort -> VacuousPremises.find(proved.program(), policy, this::isEntered, effort));
      }
    }
    if (program.hasStatements()) {
      search(Vacuity.WIDER_RELEASE, effort -> WiderReleases.find(problem, effort));
    }
  }

  /** The warnings that say that something never happens share one search. */
  private void probe(Problem proved) {
    Map<Code, Probes.Search> open = new LinkedHashMap<>();
    attempt(
        open.keySet(),
        effort -> {
          Probes probes = new Probes(proved.program(), effort);
          // Until its probes are in place, a warning counts as open.
          open.put(Vacuity.UNREACHABLE, List::of);
          if (program.hasStatements()) {
            if (proved.facts().folding() == null) {
              open.put(Vacuity.NO_SECRET, new UnreadSecrets(probes));
            }
            open.put(Vacuity.UNREACHABLE, new UnreachableCode(proved, probes));
          }
          List<UnusedTransitions> policies =
              proved.policies().stream()
                  .map(policy -> new UnusedTransitions(policy, probes))
                  .toList();
          open.put(
              Vacuity.UNUSED_TRANSITION,
              () -> policies.stream().flatMap(policy -> policy.warnings().stream()).toList());
          probes.search(
              () -> {
                open.values().removeIf(Probes.Search::isCleared);
                return open.isEmpty();
              });
          open.values().forEach(search -> add(search.warnings()));
        });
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
          effort -> refuted.addAll(DataRaces.refuted(proved.program(), folding.races(), effort)));
    }
    return refuted;
  }

  private void search(Code code, Function<Effort, List<SourceDiagnostic>> search) {
    attempt(List.of(code), effort -> add(search.apply(effort)));
  }

  private void add(List<SourceDiagnostic> found) {
    found.stream().limit(Limits.ERRORS.max()).forEach(warnings::add);
  }

  /** If the search gives up, the codes that the collection then holds are unfinished. */
  private void attempt(Collection<Code> codes, Consumer<Effort> search) {
    try {
      search.accept(Effort.glance(checkWork, budget));
    } catch (GaveUp | OutOfMemoryError e) {
      unfinished.addAll(codes);
    }
  }

  /** The warning takes the place of the same one with a worse run, which may blame another line. */
  private void addRun(SourceDiagnostic warning, Execution run) {
    Predicate<SourceDiagnostic> isSame =
        old ->
            old.code().equals(warning.code())
                && (old.code() != Warning.RUN_ERROR || Objects.equals(old.span(), warning.span()));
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

  private boolean haveRuns(Code code) {
    return warnings.stream()
        .filter(warning -> warning.code().equals(code))
        .allMatch(runs::containsKey);
  }

  private boolean isEntered(Hypernode node) {
    return warnings.stream()
        .noneMatch(
            warning ->
                warning.code() == Warning.UNREACHED_NODE
                    && Objects.equals(warning.span(), node.span()));
  }
}
