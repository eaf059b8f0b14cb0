package dev.hyna.check.warn;

import dev.hyna.policy.Problem;
import dev.hyna.policy.SourceFacts;
import dev.hyna.policy.Vacuity;
import dev.hyna.program.ConstantGuards;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Origin;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Type;
import dev.hyna.program.Variable;
import dev.hyna.source.Limits;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.Span;
import dev.hyna.work.Budget;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the statements that no run reaches, in any call or copy.
 *
 * <p>Each stretch of dead code begins with a stop: a step that some run stands before and none
 * takes. There is one warning for each stop, at the first dead statement behind it.
 */
final class UnreachableCode implements Probes.Search {
  private record Location(int thread, int number) {}

  /**
   * An arm of an {@code if} inside an atomic step, which no run enters unless it enters the outer
   * one.
   */
  private record Arm(Span statement, Span test, Expr condition, boolean when, Object outer) {}

  private final Program program;
  private final Problem problem;
  private final Budget budget;
  private final Probes probes;
  private @Nullable PassedConstants switches;

  /** The steps that a run may stand before, as far as the constants tell. */
  private final Set<Step> switchedOn = new LinkedHashSet<>();

  /** The steps that every run takes which stands before them. */
  private final BitSet sure = new BitSet();

  private final List<Arm> arms = new ArrayList<>();

  /** The steps that the runs which were found so far stand before, and the spans of those. */
  private final Set<Step> reached = new LinkedHashSet<>();

  private final Set<Span> reachedSpans = new HashSet<>();

  /** The span and the kind of each step that is taken. */
  private final Set<List<Object>> takenSides = new HashSet<>();

  UnreachableCode(Problem problem, Probes probes) {
    this.problem = problem;
    this.program = problem.program();
    this.budget = probes.budget;

    this.probes = probes;
    program.steps().forEach(step -> sure.set(step.id(), step.guard().is(true) && !step.canFail()));
    switchedOn.addAll(firstSteps());
    Set<Location> probed = new HashSet<>();
    for (Step step : ConstantGuards.switchedOn(program)) {
      switchedOn.addAll(program.stepsAfter(step));
      Location target = target(step);
      if (!sure.get(step.id()) && step.to() != ThreadGraph.IDLE && probed.add(target)) {
        probes.add(target, step, step.to(), Expr.of(true), List.of(probes.mark(target)));
      } else if (!sure.get(step.id()) && step.to() == ThreadGraph.IDLE && step.thread() != 0) {
        probes.add(step, step, concat(step.effects(), probes.mark(step)));
      }
      addArms(step, step.effects(), step.origin().span(), UnaryOperator.identity());
    }
  }

  /** The context puts effects in the place of these, and leaves out all that would follow them. */
  private void addArms(
      Step step, List<Effect> effects, Object outer, UnaryOperator<List<Effect>> context) {
    for (int i = 0; i < effects.size(); i++) {
      if (!(effects.get(i) instanceof Effect.If branch) || branch.span() == null) {
        continue;
      }
      List<Effect> before = effects.subList(0, i);
      for (boolean when : List.of(true, false)) {
        List<Effect> body = when ? branch.then() : branch.otherwise();
        Span first = body.isEmpty() ? null : spanOf(body.get(0));
        Expr entered = when ? branch.condition() : Expr.not(branch.condition());
        if (first != null
            && !first.equals(branch.span())
            && !ConstantGuards.isAlways(entered, false)) {
          UnaryOperator<List<Effect>> inside =
              inner ->
                  context.apply(concat(before, new Effect.If(entered, inner, List.of(), null)));
          arms.add(new Arm(first, branch.span(), branch.condition(), when, outer));
          probes.add(List.of(first), step, inside.apply(List.of(probes.mark(List.of(first)))));
          addArms(step, body, List.of(first), inside);
        }
      }
    }
  }

  /**
   * A stop that is worth no warning may hide one that is, so those that no run has met count too.
   */
  @Override
  public boolean isCleared() {
    markReached();
    return arms.stream().allMatch(arm -> probes.hasHappened(List.of(arm.statement())))
        && warnings(switchedOn, 1).isEmpty();
  }

  @Override
  public List<SourceDiagnostic> warnings() {
    markReached();
    return warnings(reached, Limits.ERRORS.max());
  }

  private List<SourceDiagnostic> warnings(Set<Step> stops, int most) {
    SourceFacts.Folding folding = problem.facts().folding();
    Map<Span, SourceDiagnostic> byStop = new LinkedHashMap<>();
    Set<Span> blamed = new HashSet<>();
    Set<Step> visited = new HashSet<>();
    for (Step stop : stops) {
      Span span = stop.origin().span();
      Step dead =
          byStop.size() == most || isTaken(stop) || !isToBlame(stop)
              ? null
              : firstDeadAfter(stop, visited);
      if (dead != null
          && !onlyFails(dead)
          && (folding == null || folding.matters(span, dead.origin().span()))
          && !byStop.containsKey(span)
          && blamed.add(dead.origin().span())) {
        byStop.put(
            span, Vacuity.unreachable(dead.origin().span(), span, why(stop), ranges(stop.guard())));
      }
    }
    for (Arm arm : arms) {
      if ((reachedSpans.contains(arm.outer()) || probes.hasHappened(arm.outer()))
          && !probes.hasHappened(List.of(arm.statement()))) {
        byStop.putIfAbsent(
            arm.test(),
            Vacuity.unreachable(
                arm.statement(),
                arm.test(),
                arm.when() ? "is never true" : "is always true",
                ranges(arm.condition())));
      }
    }
    List<SourceDiagnostic> warnings = new ArrayList<>(byStop.values());
    afterJumps(blamed, warnings);
    return warnings;
  }

  private List<Step> firstSteps() {
    ThreadGraph main = program.threads().get(0);
    return main.stepsFrom(main.entry());
  }

  private void markReached() {
    reached.clear();
    Deque<Step> pending = new ArrayDeque<>(firstSteps());
    while (!pending.isEmpty()) {
      budget.spend(1);
      Step step = pending.remove();
      if (reached.add(step)) {
        if (step.origin().kind() != Origin.Kind.CONTROL) {
          reachedSpans.add(step.origin().span());
        }
        if (isTaken(step)) {
          takenSides.add(List.of(step.origin().span(), step.origin().kind()));
          pending.addAll(program.stepsAfter(step));
        }
      }
    }
  }

  /** A step counts as taken where another step leads to the same place. */
  private boolean isTaken(Step step) {
    return sure.get(step.id())
        || (!ConstantGuards.isAlways(step.guard(), false)
            && probes.hasHappened(step.to() == ThreadGraph.IDLE ? step : target(step)));
  }

  private boolean isToBlame(Step stop) {
    Origin origin = stop.origin();
    SourceFacts.Folding folding = problem.facts().folding();
    if (!problem.sources().contains(origin.span().file())) {
      return false;
    } else if (folding != null
        && (origin.kind() == Origin.Kind.CONTROL
            || origin.kind() == Origin.Kind.THROW
            || folding.tests().contains(origin.span())
            || takenSides.contains(List.of(origin.span(), origin.kind())))) {
      // These lead to the handler of an exception, or are passed in a call that left no step.
      return false;
    } else if (ConstantGuards.isAlways(stop.guard(), false)) {
      // The `true` of an endless loop is no switch that anybody could turn.
      return origin.kind() == Origin.Kind.WAIT
          ? origin.span().text().matches("(?s)\\w+\\s*\\(\\s*false\\s*\\).*")
          : (isLoopTest(stop) && origin.span().text().equals("true")) || testsIndex(stop);
    }
    if (switches == null) {
      switches = new PassedConstants(program);
    }
    if (ConstantGuards.isAlways(switches.rewrite(stop.guard()), false)) {
      return false;
    }
    // A thread that never finishes has a stop of its own.
    return stop.guard().threadsTested().stream().allMatch(this::finishes);
  }

  /**
   * The index of a copy is a constant in each copy, but no switch, unless there is just one copy.
   */
  private boolean testsIndex(Step test) {
    List<String> names = List.of(test.origin().span().text().split("\\W+"));
    return test.guard().is(false)
        && names.stream()
            .noneMatch(
                name -> name.equals("false") || program.names().constants().containsKey(name))
        && program.threads().stream()
                .filter(
                    copy -> names.stream().anyMatch(name -> copy.name().startsWith(name + " = ")))
                .count()
            > 1;
  }

  private boolean finishes(int thread) {
    ThreadGraph graph = program.threads().get(thread);
    return graph.entry() == ThreadGraph.IDLE
        || graph.steps().stream()
            .anyMatch(
                step -> step.to() == ThreadGraph.IDLE && reached.contains(step) && isTaken(step));
  }

  /** Follows the control flow behind a stop, past the ends of threads too. */
  private @Nullable Step firstDeadAfter(Step stop, Set<Step> visited) {
    Deque<Step> pending = new ArrayDeque<>(List.of(stop));
    while (!pending.isEmpty()) {
      Step step = pending.remove();
      for (Step next : program.stepsAfter(step)) {
        budget.spend(1);
        if (!reached.contains(next) && visited.add(next)) {
          if (isDead(next)) {
            return next;
          } else if (!ConstantGuards.isAlways(next.guard(), false)) {
            pending.add(next);
          }
        }
      }
      if (step.to() == ThreadGraph.IDLE && step.thread() != 0 && !finishes(step.thread())) {
        budget.spend(program.steps().size());
        program.steps().stream()
            .filter(join -> join.guard().threadsTested().get(step.thread()) && visited.add(join))
            .forEach(pending::add);
      }
    }
    return null;
  }

  /** A statement that follows a {@code break} has no stop, since no step leads to it. */
  private void afterJumps(Set<Span> blamed, List<SourceDiagnostic> warnings) {
    Set<Location> targets = new HashSet<>();
    program.steps().forEach(step -> targets.add(target(step)));
    program.threads().forEach(thread -> targets.add(new Location(thread.id(), thread.entry())));
    for (Step step : program.steps()) {
      Span span = step.origin().span();
      if (!targets.contains(new Location(step.thread(), step.from()))
          && problem.facts().folding() == null
          && step.origin().kind() == Origin.Kind.STATEMENT
          && isDead(step)
          && !onlyFails(step)
          && blamed.add(span)) {
        warnings.add(Vacuity.unreachable(span, "the statement before it always jumps away"));
      }
    }
  }

  private boolean isDead(Step step) {
    Span span = step.origin().span();
    return step.origin().kind() != Origin.Kind.CONTROL
        && !reachedSpans.contains(span)
        && problem.sources().contains(span.file());
  }

  private String why(Step stop) {
    return switch (stop.origin().kind()) {
      case BRANCH_TRUE -> "is never true";
      case BRANCH_FALSE ->
          isLoopTest(stop) ? "is always true, so the loop never ends" : "is always true";
      case WAIT -> "waits for ever";
      case CONTROL -> "never comes to its end";
      case STATEMENT, THROW -> "always stops the run with an error";
    };
  }

  /** Whether the step leaves the test of a loop, judging by the keyword in front of it. */
  private static boolean isLoopTest(Step step) {
    Span span = step.origin().span();
    String before = span.file().text().substring(Math.max(0, span.start() - 16), span.start());
    return step.origin().kind() == Origin.Kind.BRANCH_FALSE
        && before.matches("(?s).*(while\\s*\\(|;)\\s*");
  }

  /** The ranges of the variables in those comparisons whose outcome the types decide. */
  private static String ranges(Expr condition) {
    Set<String> ranges = new LinkedHashSet<>();
    condition.walk(
        part -> {
          if (part instanceof Expr.Binary test
              && test.operator().isDecidedBy(test.left().type(), test.right().type())) {
            test.forEachLoad(
                place -> {
                  Variable variable = place.variable();
                  if (variable.type() instanceof Type.Range
                      && variable.role() != Variable.Role.TEMPORARY) {
                    ranges.add("`" + variable + "` is in " + variable.type());
                  }
                });
          }
        });
    return String.join(" and ", ranges);
  }

  /** Nobody wants a run to get to {@code assert(false)} or a {@code throw}. */
  private static boolean onlyFails(Step step) {
    return step.origin().span().text().matches("(?s)throw\\b.*")
        || step.effects().stream()
            .anyMatch(
                effect -> effect instanceof Effect.Check check && check.condition().is(false));
  }

  private static @Nullable Span spanOf(Effect effect) {
    return effect instanceof Effect.Assign assign
        ? assign.span()
        : effect instanceof Effect.If branch ? branch.span() : null;
  }

  private static Location target(Step step) {
    return new Location(step.thread(), step.to());
  }

  private static List<Effect> concat(List<Effect> effects, Effect last) {
    return Stream.concat(effects.stream(), Stream.of(last)).toList();
  }
}
