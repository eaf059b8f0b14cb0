package dev.hyna.check.warn;

import dev.hyna.policy.ActionPattern;
import dev.hyna.policy.Formula;
import dev.hyna.policy.Hypernode;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Vacuity;
import dev.hyna.program.Action;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import dev.hyna.program.Place;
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
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the {@code on} clauses of a policy that no run takes. The policy runs beside the program,
 * with its node in a variable that each action updates.
 */
final class UnusedTransitions {
  /** An {@code on} clause. It is known by identity, since two may be equal as values. */
  private static final class Clause {
    final Hypernode node;
    final Hypernode.Edge edge;

    Clause(Hypernode node, Hypernode.Edge edge) {
      this.node = node;
      this.edge = edge;
    }
  }

  private final PolicyAutomaton policy;
  private final Probes probes;
  private final List<Clause> clauses = new ArrayList<>();

  UnusedTransitions(PolicyAutomaton policy, Probes probes) {
    this.policy = policy;
    this.probes = probes;
    policy
        .nodes()
        .forEach(node -> node.edges().forEach(edge -> clauses.add(new Clause(node, edge))));
    if (!clauses.isEmpty()) {
      addProbes(Objects.requireNonNull(policy.span()));
    }
  }

  private void addProbes(Span span) {
    Variable node =
        probes.edit.ghost(Type.Range.of(0, policy.nodes().size() - 1L), Value.of(0), span);
    for (Step step : probes.edit.source.steps().stream().filter(Step::acts).toList()) {
      probes.budget.spend(clauses.size());
      Effect action =
          step.effects().stream()
              .filter(effect -> effect instanceof Effect.Emit || effect instanceof Effect.Read)
              .findFirst()
              .orElseThrow();
      // The first clause that matches is taken, so the branches are built from the last one up.
      List<Effect> moves = List.of();
      List<Effect> marks = List.of();
      List<Clause> possible = new ArrayList<>();
      for (int i = clauses.size() - 1; i >= 0; i--) {
        Clause clause = clauses.get(i);
        Expr matches =
            clause.edge.patterns().stream()
                .map(pattern -> matches(pattern, action))
                .reduce(Expr.of(false), (others, one) -> Expr.or(one, others));
        if (!matches.is(false)) {
          Expr isTaken =
              Expr.and(
                  Expr.binary(Operator.EQUAL, Expr.load(node), Expr.of(clause.node.index())),
                  matches);
          moves =
              List.of(
                  new Effect.If(
                      isTaken,
                      List.of(Effect.assign(node, Expr.of(clause.edge.target()))),
                      moves,
                      null));
          marks = List.of(new Effect.If(isTaken, List.of(probes.mark(clause)), marks, null));
          possible.add(clause);
        }
      }
      probes.edit.expand(step, after(action, moves));
      List<Effect> probe = Effects.expand(step.effects(), after(action, marks));
      possible.forEach(clause -> probes.add(clause, step, probe));
    }
  }

  private static Function<Effect, List<Effect>> after(Effect action, List<Effect> more) {
    return effect ->
        effect.equals(action)
            ? Stream.concat(Stream.of(action), more.stream()).toList()
            : List.of(effect);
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
    clauses.stream()
        .filter(probes::hasHappened)
        .forEach(clause -> entered.set(clause.edge.target()));
    return clauses.stream()
        .filter(clause -> !probes.hasHappened(clause))
        .filter(clause -> entered.get(clause.node.index()))
        .filter(
            clause ->
                policy.nodes().get(clause.edge.target()).parts().stream()
                    .noneMatch(part -> part.formula().equals(new Formula.Truth(false))))
        .map(UnusedTransitions::warning)
        .toList();
  }

  private static SourceDiagnostic warning(Clause clause) {
    String patterns =
        clause.edge.patterns().stream()
            .map(ActionPattern::toString)
            .collect(Collectors.joining(", "));
    return SourceDiagnostic.warning(
            Vacuity.UNUSED_TRANSITION,
            "no run takes the transition on `" + patterns + "` out of node `" + clause.node + "`",
            clause.edge.span())
        .withHelp(
            "see whether the program performs that action there, and whether an earlier `on` takes it first");
  }
}
