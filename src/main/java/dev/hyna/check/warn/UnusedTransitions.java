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
import dev.hyna.program.ProgramEdit;
import dev.hyna.program.Step;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.Span;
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

  private final PolicyAutomaton policy;
  private final Probes probes;
  private final List<Clause> clauses = new ArrayList<>();

  UnusedTransitions(PolicyAutomaton policy, Probes probes) {
    this.policy = policy;
    this.probes = probes;
    Span span = policy.span();
    for (Hypernode node : span == null ? List.<Hypernode>of() : policy.nodes()) {
      IntStream.range(0, node.edges().size()).forEach(i -> clauses.add(new Clause(node, i)));
    }
    if (clauses.isEmpty() || span == null) {
      return;
    }
    ProgramEdit edit = probes.edit;
    Variable node = edit.ghost(Type.Range.of(0, policy.nodes().size() - 1L), Value.of(0), span);
    Variable taken = edit.ghost(Type.Range.of(-1, clauses.size()), Value.of(-1), span);
    for (Step step : edit.source.steps().stream().filter(Step::acts).toList()) {
      probes.budget.spend(clauses.size());
      int at = 0;
      while (!(step.effects().get(at) instanceof Effect.Emit
          || step.effects().get(at) instanceof Effect.Read)) {
        at++;
      }
      Effect action = step.effects().get(at);
      List<Integer> possible = new ArrayList<>();
      Effect match = Effect.assign(taken, firstMatch(node, action, possible));
      List<Effect> effects = new ArrayList<>(step.effects());
      effects.add(at + 1, match);
      Expr next = Expr.load(node);
      for (int number : possible) {
        Effect mark = probes.mark(event(number), is(taken, number));
        probes.add(event(number), step, Stream.concat(effects.stream(), Stream.of(mark)).toList());
        next =
            Expr.conditional(is(taken, number), Expr.of(clauses.get(number).edge().target()), next);
      }
      List<Effect> moving =
          List.of(action, match, Effect.assign(node, next), Effect.assign(taken, Expr.of(-1)));
      edit.expand(step, effect -> effect.equals(action) ? moving : List.of(effect));
    }
  }

  /** Other policies have clauses of the same numbers. */
  private Object event(int clause) {
    return List.of(this, clause);
  }

  /** The number of the clause that the action takes, or -1. Notes the numbers that it can be. */
  private Expr firstMatch(Variable node, Effect action, List<Integer> possible) {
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
   * The warnings, if the events that were found so far are all that can happen. A clause is not to
   * blame if no run enters its node, or if it leads to `false` to forbid an action.
   */
  List<SourceDiagnostic> warnings() {
    BitSet entered = new BitSet();
    entered.set(0);
    List<Clause> untaken = new ArrayList<>();
    for (int number = 0; number < clauses.size(); number++) {
      if (probes.hasHappened(event(number))) {
        entered.set(clauses.get(number).edge().target());
      } else {
        untaken.add(clauses.get(number));
      }
    }
    return untaken.stream()
        .filter(clause -> entered.get(clause.node().index()))
        .filter(
            clause ->
                policy.nodes().get(clause.edge().target()).parts().stream()
                    .noneMatch(part -> part.formula().equals(new Formula.Truth(false))))
        .map(UnusedTransitions::warning)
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
