package dev.hyna.check.relational;

import dev.hyna.check.Scope;
import dev.hyna.check.relational.SegmentEnd.Acting;
import dev.hyna.check.relational.SegmentEnd.Label;
import dev.hyna.check.term.IntTerm;
import dev.hyna.check.term.Interval;
import dev.hyna.check.term.PathCondition;
import dev.hyna.check.term.TermSubstitution;
import dev.hyna.check.term.Terms;
import dev.hyna.policy.ActionPattern;
import dev.hyna.policy.Hypernode;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.program.Action;
import dev.hyna.program.Value;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The states in which segments begin, for many histories at once. The values in a history are
 * shared symbols, so two runs have the same history just if they agree on those.
 *
 * @param matched how many of the scope's patterns the history has matched
 */
record Stage(Hypernode node, int matched, List<SymbolicState> entries) {
  /** Whether the scope asks about the slices that begin here. */
  boolean isChecked(Scope scope) {
    return matched == scope.history().size();
  }

  /** The stages after the actions among these ends. No two of them have a history in common. */
  List<Stage> successors(
      SymbolicMachine machine, PolicyAutomaton policy, Scope scope, List<SegmentEnd> ends) {
    Map<Label, List<Acting>> byLabel = new LinkedHashMap<>();
    for (SegmentEnd end : ends) {
      if (end.acting() != null && !(isChecked(scope) && scope.closer() != null)) {
        byLabel
            .computeIfAbsent(end.acting().label(), unused -> new ArrayList<>())
            .add(end.acting());
      }
    }
    List<Stage> successors = new ArrayList<>();
    byLabel.forEach(
        (label, actings) -> {
          IntTerm value = commonValue(machine, label, actings);
          List<SymbolicState> after =
              actings.stream().map(acting -> publish(machine.terms, acting, value)).toList();
          targets(machine.terms, policy, scope, label, value)
              .forEach(
                  (target, condition) -> {
                    List<SymbolicState> states =
                        after.stream()
                            .map(state -> state.where(condition))
                            .filter(state -> !state.path.isFalse())
                            .toList();
                    int next = isChecked(scope) ? matched : matched + 1;
                    if (!states.isEmpty()) {
                      successors.add(new Stage(policy.nodes().get(target), next, states));
                    }
                  });
        });
    return successors;
  }

  private static IntTerm commonValue(SymbolicMachine machine, Label label, List<Acting> actings) {
    IntTerm first = actings.get(0).value();
    if (first.isShared() && actings.stream().allMatch(acting -> acting.value().is(first))) {
      return first;
    }
    Interval range =
        actings.stream().map(a -> a.value().bounds()).reduce(Interval::union).orElseThrow();
    return machine.symbol(label.name().name(), range, true);
  }

  /** The state after an action, with the shared term in place of the value that it carried. */
  private static SymbolicState publish(Terms terms, Acting acting, IntTerm shared) {
    SymbolicState after = acting.after();
    IntTerm own = acting.value();
    if (own.isShared()) {
      return after.where(terms.equal(shared, own));
    }
    TermSubstitution replacement = TermSubstitution.of(terms, own, shared);
    IntTerm[] values = Arrays.stream(after.values).map(replacement::apply).toArray(IntTerm[]::new);
    if (!acting.isInput() || !own.bounds().equals(shared.bounds())) {
      return after.with(values, after.path.and(terms.equal(shared, own)));
    }
    PathCondition untouched = after.path.only(fact -> replacement.apply(fact).is(fact));
    PathCondition path =
        untouched.and(
            after.path.without(untouched).conjuncts().stream().map(replacement::apply).toList());
    return after.with(values, path).with(path, after.run.reading(shared));
  }

  /** For each node that the action can lead to within the scope, the values with which it does. */
  private Map<Integer, IntTerm> targets(
      Terms terms, PolicyAutomaton policy, Scope scope, Label label, IntTerm value) {
    List<ActionPattern> patterns = new ArrayList<>(scope.history());
    node.edges().forEach(edge -> patterns.addAll(edge.patterns()));
    Set<Value> named = new LinkedHashSet<>();
    BigInteger unnamed = BigInteger.ZERO;
    for (ActionPattern pattern : patterns) {
      Value constant = pattern.value();
      if (constant != null) {
        unnamed = unnamed.max(constant.number().add(BigInteger.ONE));
        if (constant.type().kind().equals(label.type())) {
          named.add(constant);
        }
      }
    }
    Map<Action, IntTerm> cases = new LinkedHashMap<>();
    for (Value constant : named) {
      cases.put(carrying(label, constant), terms.equal(value, terms.constant(constant.number())));
    }
    // One value that no pattern names stands for all such values, since the policy treats them
    // alike.
    cases.put(
        label.type() == null ? label.name() : carrying(label, new Value.Int(unnamed)),
        terms.not(terms.or(List.copyOf(cases.values()))));
    Map<Integer, IntTerm> targets = new LinkedHashMap<>();
    cases.forEach(
        (action, condition) -> {
          if (isChecked(scope) || scope.history().get(matched).matches(action)) {
            targets.merge(policy.next(node, action).index(), condition, terms::or);
          }
        });
    return targets;
  }

  private static Action carrying(Label label, Value value) {
    return new Action(label.name().name(), label.name().element(), value, label.released());
  }
}
