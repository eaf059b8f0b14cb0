package dev.hyna.check.secrecy;

import dev.hyna.check.view.Belief;
import dev.hyna.check.view.ChainState;
import dev.hyna.check.view.SecretValue;
import dev.hyna.check.view.SilentSteps;
import dev.hyna.check.view.ViewChain;
import dev.hyna.check.view.ViewEvent;
import dev.hyna.check.view.Viewer;
import dev.hyna.policy.Hypernode;
import dev.hyna.program.Effect;
import dev.hyna.work.Budget;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a shortest view after which two secrets differ in what can come next, or in its odds.
 *
 * <p>It follows each view with the beliefs of all secrets that can produce it. Without odds these
 * are sets, so this is a subset construction. With odds there can be infinitely many, but the
 * question is linear, so a view whose beliefs are a combination of earlier ones need not be
 * followed (Tzeng's algorithm). Where secrets may part unpunished, at a release or in a node that
 * demands nothing, odds are conditional, and the question is linear in the products of two beliefs.
 */
final class ViewSearch {
  /** A view, and the different beliefs that it leaves, each with one secret that has it. */
  private record Group(
      @Nullable Group before,
      @Nullable ViewEvent last,
      Hypernode node,
      Map<Belief, SecretValue> members) {
    List<ViewEvent> view() {
      Deque<ViewEvent> view = new ArrayDeque<>();
      for (Group group = this; group != null && group.last != null; group = group.before) {
        view.push(group.last);
      }
      return List.copyOf(view);
    }
  }

  private final ViewChain chain;
  private final Viewer viewer;
  private final Budget budget;
  private final SilentSteps silent;
  private final boolean weighs;
  private final boolean isConditional;
  private final Set<Set<Belief>> followed = new HashSet<>();
  private final Set<Set<ChainState>> supports = new HashSet<>();
  private final EchelonBasis<Object> basis;

  ViewSearch(ViewChain chain) {
    this.chain = chain;
    this.viewer = chain.viewed().viewer();
    this.budget = chain.budget();
    this.silent = new SilentSteps(chain);
    this.weighs = viewer.definition().needsOdds();
    this.basis = new EchelonBasis<>(budget);
    this.isConditional =
        viewer.policy().nodes().stream().anyMatch(node -> viewer.partIn(node) == null)
            || chain.viewed().program().steps().stream()
                .flatMap(step -> step.effects().stream())
                .anyMatch(effect -> effect instanceof Effect.Emit emit && emit.value() != null);
  }

  /** Null if no view tells any two of the secrets apart. */
  @Nullable Distinction among(List<SecretValue> secrets) {
    Map<Belief, SecretValue> starts = new LinkedHashMap<>();
    secrets.forEach(secret -> starts.putIfAbsent(Belief.of(chain.start(secret)), secret));
    Deque<Group> pending = new ArrayDeque<>();
    pending.add(new Group(null, null, viewer.policy().initial(), starts));
    while (!pending.isEmpty()) {
      Group group = pending.remove();
      if (group.members().size() > 1 && isNew(group)) {
        Distinction distinction = follow(group, pending);
        if (distinction != null) {
          return distinction;
        }
      }
    }
    return null;
  }

  private @Nullable Distinction follow(Group group, Deque<Group> pending) {
    Map<ViewEvent, Map<Belief, SecretValue>> successors = new LinkedHashMap<>();
    SecretValue first = group.members().values().iterator().next();
    Map<ViewEvent, BigFraction> expected = null;
    for (Map.Entry<Belief, SecretValue> member : group.members().entrySet()) {
      Map<ViewEvent, Belief> next = next(member.getKey());
      Map<ViewEvent, BigFraction> chances = chances(next);
      expected = expected == null ? chances : expected;
      if (viewer.partIn(group.node()) != null && !chances.equals(expected)) {
        return Distinction.between(group.view(), first, expected, member.getValue(), chances);
      }
      next.forEach(
          (event, belief) -> {
            belief.weights().values().forEach(weight -> budget.spend(3 * SilentSteps.cost(weight)));
            successors
                .computeIfAbsent(event, unused -> new LinkedHashMap<>())
                .putIfAbsent(weighs ? belief.normalized() : belief, member.getValue());
          });
    }
    successors.forEach(
        (event, members) ->
            pending.add(new Group(group, event, viewer.after(group.node(), event), members)));
    return null;
  }

  Map<ViewEvent, Belief> next(Belief belief) {
    return weighs ? silent.next(belief) : silent.possible(belief);
  }

  /** What is compared. Without odds, each possible event has the chance one. */
  Map<ViewEvent, BigFraction> chances(Map<ViewEvent, Belief> next) {
    Map<ViewEvent, BigFraction> chances = new LinkedHashMap<>();
    next.forEach(
        (event, belief) ->
            chances.merge(
                event.withoutRelease(),
                weighs ? belief.mass() : BigFraction.ONE,
                (a, b) -> weighs ? a.add(b) : a));
    return chances;
  }

  /** Linear algebra is costly, so it waits until the same states come again with other weights. */
  private boolean isNew(Group group) {
    List<Belief> beliefs = List.copyOf(group.members().keySet());
    if (!followed.add(group.members().keySet())) {
      return false;
    }
    Set<ChainState> support = new HashSet<>();
    beliefs.forEach(belief -> support.addAll(belief.weights().keySet()));
    if (!weighs || supports.add(support)) {
      return true;
    }
    boolean grew = false;
    for (int i = 0; i < (isConditional ? beliefs.size() : 1); i++) {
      for (Belief other : beliefs.subList(i + 1, beliefs.size())) {
        grew |=
            basis.add(
                isConditional ? product(beliefs.get(i), other) : difference(beliefs.get(i), other));
      }
    }
    return grew;
  }

  private static Map<Object, BigFraction> difference(Belief one, Belief other) {
    Map<Object, BigFraction> vector = new LinkedHashMap<>(one.weights());
    other
        .weights()
        .forEach((state, weight) -> vector.merge(state, weight.negate(), BigFraction::add));
    return vector;
  }

  /** The Kronecker product. */
  private Map<Object, BigFraction> product(Belief one, Belief other) {
    Map<Object, BigFraction> vector = new LinkedHashMap<>();
    one.weights()
        .forEach(
            (s, x) -> {
              budget.spend(other.weights().size() * SilentSteps.cost(x));
              other.weights().forEach((t, y) -> vector.put(List.of(s, t), x.multiply(y)));
            });
    return vector;
  }
}
