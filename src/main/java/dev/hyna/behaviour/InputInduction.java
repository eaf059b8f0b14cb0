package dev.hyna.behaviour;

import dev.hyna.program.Cell;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.Type;
import dev.hyna.work.Budget;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Compares programs of one thread that read without a bound, on data of any width. Several runs go
 * side by side, from one read to the next. A backward fixpoint finds the states from which some
 * inputs lead them to a difference. An instance answers one question.
 */
final class InputInduction {
  /** The copies of unknowns for the input of a stretch, and for the states before it. */
  private static final int INPUT = 0;

  private static final int NOW = 4;

  /** Within so many reads, the reference must have some result. */
  private static final int DEPTH = 4;

  private final Setting<IntList> setting;
  private final BddDomain algebra;
  private final Behaviours.Pair pair;

  /** For each run, its stretch up to the first read, and its stretch from any read to the next. */
  private final List<Stretch<IntList>> first = new ArrayList<>();

  private final List<Stretch<IntList>> later = new ArrayList<>();

  /** The states of all runs, one after another. */
  private final List<IntList> now = new ArrayList<>();

  private final List<ValueDomain.Unknown> unknowns = new ArrayList<>();

  /** A condition on the stretches that the runs take together. */
  private interface Condition extends Function<List<Stretch<IntList>>, IntList> {}

  InputInduction(Behaviours.Pair pair, boolean endless, Budget budget) {
    this.algebra = new BddDomain(BddDomain.Layout.BY_BIT, budget);
    this.setting = new Setting<>(algebra, DEPTH, endless, budget);
    this.pair = pair;
  }

  /**
   * Whether the program has one thread and reads only labelled variables. For views they must be
   * public, since an observer cannot tell where the stretch of a secret read begins.
   */
  static boolean applies(Program program, boolean views) {
    List<Step> reads = program.steps().stream().filter(step -> step.input() != null).toList();
    return program.threads().size() == 1
        && reads.stream().allMatch(step -> step.acts() || (step.readsSecret() && !views));
  }

  /**
   * Proves that the results agree, or gives null. It cannot refute, as outputs that differ in one
   * stretch may yet agree in the end.
   */
  @Nullable Answer results() {
    if (!agree(false)) {
      return null;
    }
    // A reference without a result would agree with anything that has none.
    Traces<IntList> results =
        TraceCollector.results(setting, pair.reference(), pair.inReference(), 0);
    return algebra.isPossible(results.any()) ? Answer.YES : null;
  }

  /** Whether the two programs have the same results, or the same views, stretch by stretch. */
  boolean agree(boolean views) {
    addRun(pair.reference(), pair.inReference(), views, 0);
    addRun(pair.candidate(), pair.inCandidate(), views, 0);
    Condition differ = runs -> differ(runs, 0);
    Condition goesOn = runs -> runs.get(0).waits();
    return !isCut() && !algebra.isPossible(atStart(differ, goesOn, leadingTo(differ, goesOn)));
  }

  /**
   * Whether the candidate reveals no more; null if that stays open. Runs 0 and 1 are the reference
   * under two secrets, and runs 2 and 3 the candidate.
   */
  @Nullable Answer views() {
    addRun(pair.reference(), pair.inReference(), true, 0);
    addRun(pair.reference(), pair.inReference(), true, 1);
    addRun(pair.candidate(), pair.inCandidate(), true, 0);
    addRun(pair.candidate(), pair.inCandidate(), true, 1);
    if (isCut()) {
      return null;
    }
    IntList unseen = neverToldApart();
    Condition inStep =
        runs ->
            algebra.and(
                algebra.equal(runs.get(0).reads(), runs.get(2).reads()),
                algebra.equal(runs.get(1).reads(), runs.get(3).reads()));
    Condition leaks = runs -> algebra.and(differ(runs, 2), staysAlike(runs, unseen));
    Condition goesOn =
        runs ->
            algebra.without(algebra.and(runs.get(0).waits(), inStep.apply(runs)), differ(runs, 0));
    List<IntList> bad = leadingTo(leaks, goesOn);
    Function<IntList, BigInteger> model = algebra.solve(atStart(leaks, goesOn, bad));
    if (model != null) {
      // An endless program's inputs may stop, and then a run that waits looks like one that hangs.
      return setting.endless() ? null : Answer.no(example(model, leaks, goesOn, bad));
    }
    Condition outOfStep = runs -> algebra.not(algebra.or(inStep.apply(runs), differ(runs, 0)));
    return algebra.isPossible(atStart(outOfStep, goesOn, leadingTo(outOfStep, goesOn)))
        ? null
        : Answer.YES;
  }

  private void addRun(Program program, List<Cell> seen, boolean views, int secrets) {
    List<IntList> state = new ArrayList<>();
    for (Cell cell : program.cells()) {
      state.add(declare(cell.variable().firstCell(), cell.element(), cell.type()));
    }
    state.add(declare(-1, 0, Type.Range.of(0, program.threads().get(0).locations())));
    first.add(Stretch.of(setting, program, seen, views, secrets, null));
    later.add(Stretch.of(setting, program, seen, views, secrets, state));
  }

  private IntList declare(int variable, int element, Type type) {
    String name = later.size() + "." + variable;
    ValueDomain.Unknown unknown = new ValueDomain.Unknown(name, element, type, NOW);
    unknowns.add(unknown);
    now.add(algebra.unknown(unknown));
    return now.get(now.size() - 1);
  }

  private boolean isCut() {
    return IntStream.range(0, first.size())
        .anyMatch(
            run ->
                algebra.isPossible(
                    algebra.or(first.get(run).traces().cut, later.get(run).traces().cut)));
  }

  /** Where this run and the next show different things, or end their stretch differently. */
  private IntList differ(List<Stretch<IntList>> runs, int run) {
    Traces<IntList> one = runs.get(run).traces();
    Traces<IntList> other = runs.get(run + 1).traces();
    return algebra.or(one.lacksSomeOf(other), other.lacksSomeOf(one));
  }

  /** The states from which some inputs keep the reference's two runs alike for good. */
  private IntList neverToldApart() {
    IntList states = algebra.number(1);
    while (!setting.endless()) {
      IntList fewer = algebra.exists(INPUT, staysAlike(later, states));
      if (!algebra.isPossible(algebra.without(states, fewer))) {
        break;
      }
      states = fewer;
    }
    return states;
  }

  private IntList staysAlike(List<Stretch<IntList>> runs, IntList states) {
    IntList alike = algebra.not(differ(runs, 0));
    IntList waits = algebra.and(alike, runs.get(0).waits());
    return algebra.or(algebra.without(alike, waits), after(runs.subList(0, 2), waits, states));
  }

  /** For 0, 1, 2 and more stretches, the states from which inputs can reach the goal that soon. */
  private List<IntList> leadingTo(Condition goal, Condition goesOn) {
    IntList reached = goal.apply(later);
    IntList onward = goesOn.apply(later);
    List<IntList> states = new ArrayList<>(List.of(algebra.number(0)));
    while (true) {
      setting.budget().spend(now.size());
      IntList known = states.get(states.size() - 1);
      IntList more = algebra.exists(INPUT, algebra.or(reached, after(later, onward, known)));
      if (!algebra.isPossible(algebra.without(more, known))) {
        return states;
      }
      states.add(more);
    }
  }

  private IntList atStart(Condition goal, Condition goesOn, List<IntList> states) {
    return algebra.or(
        goal.apply(first), after(first, goesOn.apply(first), states.get(states.size() - 1)));
  }

  /** Where the condition holds and the stretches end in one of the states. */
  private IntList after(List<Stretch<IntList>> runs, IntList condition, IntList states) {
    return algebra.and(condition, algebra.substitute(states, unknowns, ends(runs)));
  }

  private List<IntList> ends(List<Stretch<IntList>> runs) {
    return runs.stream().flatMap(run -> run.state().stream()).toList();
  }

  /** Follows the fixpoint down from a start that leaks, and gathers the inputs on the way. */
  private String example(
      Function<IntList, BigInteger> start, Condition leaks, Condition goesOn, List<IntList> bad) {
    List<String> inputs = new ArrayList<>();
    Function<IntList, BigInteger> model = start;
    List<Stretch<IntList>> runs = first;
    for (int left = bad.size() - 1; model.apply(leaks.apply(runs)).signum() == 0; left--) {
      IntList here = algebra.number(1);
      List<IntList> values = ends(runs);
      for (int i = 0; i < now.size(); i++) {
        here =
            algebra.and(
                here, algebra.equal(now.get(i), algebra.number(model.apply(values.get(i)))));
      }
      model = algebra.solve(algebra.and(here, leaks.apply(later)));
      if (model == null) {
        IntList onward = algebra.and(here, goesOn.apply(later));
        model = Objects.requireNonNull(algebra.solve(after(later, onward, bad.get(left - 1))));
      }
      runs = later;
      inputs.add(
          new ExampleText<>(setting, model).given(List.of(later.get(0).traces()), any -> true));
    }
    ExampleText<IntList> secrets = new ExampleText<>(setting, start);
    return ExampleText.with(
        String.join(", then ", inputs),
        "the observer can already tell (%s) from (%s), and should not"
            .formatted(
                secrets.given(List.of(first.get(0).traces()), any -> true),
                secrets.given(List.of(first.get(1).traces()), any -> true)));
  }
}
