package dev.hyna.check.warn;

import dev.hyna.policy.ActionPattern;
import dev.hyna.policy.Formula;
import dev.hyna.policy.Hollow;
import dev.hyna.policy.Hypernode;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.program.Action;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.ProgramEdit;
import dev.hyna.program.Step;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.Span;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the {@code on} clauses of a policy that no run takes. The policy runs beside the program,
 * with its node in a variable that each action updates.
 */
final class UnusedTransitions {
  /** An {@code on} clause, by its position, since two of a node may be equal as values. */
  private record Clause(Hypernode node, int position) {
    Hypernode.Edge edge() {
      return node.edges().get(position);
    }
  }

  private UnusedTransitions() {}

  static List<SourceDiagnostic> find(Program program, PolicyAutomaton policy, Budget budget) {
    List<Clause> clauses = new ArrayList<>();
    for (Hypernode node : policy.nodes()) {
      IntStream.range(0, node.edges().size()).forEach(i -> clauses.add(new Clause(node, i)));
    }
    Span span = policy.span();
    if (clauses.isEmpty() || span == null) {
      return List.of();
    }
    ProgramEdit edit = new ProgramEdit(program);
    Probes probes = new Probes(edit, budget);
    Variable node = edit.ghost(Type.Range.of(0, policy.nodes().size() - 1L), Value.of(0), span);
    Variable taken = edit.ghost(Type.Range.of(-1, clauses.size()), Value.of(-1), span);
    for (Step step : program.steps().stream().filter(Step::acts).toList()) {
      budget.spend(clauses.size());
      List<Integer> possible = new ArrayList<>();
      List<Effect> effects = new ArrayList<>();
      for (Effect effect : step.effects()) {
        effects.add(effect);
        if (effect instanceof Effect.Emit || effect instanceof Effect.Read) {
          effects.add(
              new Effect.Assign(
                  Place.of(taken), firstMatch(clauses, node, effect, possible), null));
        }
      }
      Expr next = Expr.load(node);
      for (int number : possible) {
        Effect mark = probes.mark(number, is(taken, number));
        probes.add(number, step, Stream.concat(effects.stream(), Stream.of(mark)).toList());
        next =
            Expr.conditional(is(taken, number), Expr.of(clauses.get(number).edge().target()), next);
      }
      effects.add(Effect.assign(node, next));
      effects.add(new Effect.Assign(Place.of(taken), Expr.of(-1), null));
      edit.setEffects(step, effects);
    }
    probes.search(() -> unused(policy, clauses, probes).isEmpty());
    return unused(policy, clauses, probes).stream().map(UnusedTransitions::warning).toList();
  }

  /** The number of the clause that the action takes, or -1. Notes the numbers that it can be. */
  private static Expr firstMatch(
      List<Clause> clauses, Variable node, Effect action, List<Integer> possible) {
    Expr first = Expr.of(-1);
    for (int number = clauses.size() - 1; number >= 0; number--) {
      Clause clause = clauses.get(number);
      Expr matches = Expr.of(false);
      for (ActionPattern pattern : clause.edge().patterns()) {
        matches = Expr.or(matches(pattern, action), matches);
      }
      if (!matches.is(false)) {
        possible.add(number);
        first =
            Expr.conditional(
                Expr.and(is(node, clause.node().index()), matches), Expr.of(number), first);
      }
    }
    return first;
  }

  /** {@link ActionPattern#matches}, as a condition on the world just after the effect. */
  private static Expr matches(ActionPattern pattern, Effect action) {
    String name;
    Expr element;
    Expr carried;
    if (action instanceof Effect.Emit emit) {
      name = emit.name();
      element = Expr.of(emit.element());
      carried = emit.value();
    } else {
      Place target = ((Effect.Read) action).target();
      name = target.variable().name();
      element = Objects.requireNonNullElse(target.index(), Expr.of(Action.NO_ELEMENT));
      carried = new Expr.Load(target);
    }
    Value value = pattern.value();
    if (pattern.name() != null && !pattern.name().equals(name)) {
      return Expr.of(false);
    }
    return Expr.and(
        pattern.element() == Action.NO_ELEMENT
            ? Expr.of(true)
            : Expr.binary(Operator.EQUAL, element, Expr.of(pattern.element())),
        value == null
            ? Expr.of(true)
            : carried != null && carried.type().sameKind(value.type())
                ? Expr.binary(Operator.EQUAL, carried, Expr.of(value))
                : Expr.of(false));
  }

  /**
   * A clause is not to blame if no run enters its node, or if it leads to `false` to forbid an
   * action.
   */
  private static List<Clause> unused(PolicyAutomaton policy, List<Clause> clauses, Probes probes) {
    BitSet entered = new BitSet();
    entered.set(0);
    IntStream.range(0, clauses.size())
        .filter(probes::hasHappened)
        .forEach(number -> entered.set(clauses.get(number).edge().target()));
    return IntStream.range(0, clauses.size())
        .filter(number -> !probes.hasHappened(number))
        .mapToObj(clauses::get)
        .filter(clause -> entered.get(clause.node().index()))
        .filter(
            clause ->
                policy.nodes().get(clause.edge().target()).parts().stream()
                    .noneMatch(part -> part.formula().equals(new Formula.Truth(false))))
        .toList();
  }

  private static SourceDiagnostic warning(Clause clause) {
    String patterns =
        clause.edge().patterns().stream()
            .map(ActionPattern::toString)
            .collect(Collectors.joining(", "));
    return SourceDiagnostic.warning(
            Hollow.UNUSED_TRANSITION,
            "no run takes the transition on `" + patterns + "` out of node `" + clause.node() + "`",
            clause.edge().span())
        .withHelp(
            "see whether the program performs that action there, and whether an earlier `on` takes it first");
  }

  private static Expr is(Variable variable, int number) {
    return Expr.binary(Operator.EQUAL, Expr.load(variable), Expr.of(number));
  }
}
