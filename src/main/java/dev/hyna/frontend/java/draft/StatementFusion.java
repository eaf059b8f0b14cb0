package dev.hyna.frontend.java.draft;

import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Origin;
import dev.hyna.work.Budget;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Joins the operations of one statement into as few steps as possible. A step keeps at most one
 * operation that is visible, so no interleaving and no letter is lost. Reports and timing count
 * these steps; {@code check.reduce.Fuser} later joins whole statements, only for speed.
 */
final class StatementFusion {
  private static final int MOST_EFFECTS = 64;

  private final Draft draft;
  private final Budget budget;
  private final List<List<Edge>> outgoing;
  private final int[] arrivals;
  private final Set<Edge> absorbed = Collections.newSetFromMap(new IdentityHashMap<>());

  private StatementFusion(Draft draft, Budget budget) {
    this.draft = draft;
    this.budget = budget;
    this.outgoing = draft.edgesBy(edge -> edge.from);
    this.arrivals = new int[draft.locations()];
    draft.edges().forEach(edge -> arrivals[edge.to]++);
    draft.entries().values().forEach(entry -> arrivals[entry]++);
  }

  static void fuse(Draft draft, Budget budget) {
    StatementFusion fusion = new StatementFusion(draft, budget);
    for (Edge edge : draft.edges()) {
      if (!fusion.absorbed.contains(edge)) {
        fusion.extend(edge);
      }
    }
    draft.edges().removeIf(fusion.absorbed::contains);
    draft.edges().forEach(edge -> edge.effects = new Forwarding(draft).forward(edge.effects));
  }

  /** Removes the steps that do nothing, but for one on each cycle of them. */
  static void skipIdleSteps(Draft draft) {
    List<List<Edge>> outgoing = draft.edgesBy(edge -> edge.from);
    int[] forward = IntStream.range(0, draft.locations()).toArray();
    IntUnaryOperator resolve =
        start -> {
          int location = start;
          while (forward[location] != location) {
            forward[location] = forward[forward[location]];
            location = forward[location];
          }
          return location;
        };
    Set<Edge> idle = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Edge edge : draft.edges()) {
      if (edge.effects.isEmpty()
          && !edge.counts
          && edge.guard.is(true)
          && outgoing.get(edge.from).size() == 1
          && resolve.applyAsInt(edge.to) != edge.from) {
        forward[edge.from] = edge.to;
        idle.add(edge);
      }
    }
    draft.edges().removeIf(idle::contains);
    draft.edges().forEach(edge -> edge.to = resolve.applyAsInt(edge.to));
    draft.entries().replaceAll((thread, entry) -> resolve.applyAsInt(entry));
  }

  private void extend(Edge edge) {
    while (arrivals[edge.to] == 1 && edge.to != edge.from && !outgoing.get(edge.to).isEmpty()) {
      budget.spend(1);
      List<Edge> following = outgoing.get(edge.to);
      Edge next = following.get(0);
      if (!following.stream().allMatch(other -> canJoin(edge, other))) {
        return;
      } else if (following.size() > 1 || !next.guard.is(true)) {
        sink(edge, following);
        return;
      }
      edge.effects = Stream.concat(edge.effects.stream(), next.effects.stream()).toList();
      edge.to = next.to;
      edge.visible |= next.visible;
      edge.contended |= next.contended;
      edge.origin = edge.origin.kind() == Origin.Kind.CONTROL ? next.origin : edge.origin;
      absorbed.add(next);
    }
  }

  @SuppressWarnings("ReferenceEquality") // Calls are known by identity.
  private boolean canJoin(Edge first, Edge second) {
    return !second.counts
        && first.origin.span().equals(second.origin.span())
        && first.origin.call() == second.origin.call()
        && first.effects.size() + second.effects.size() <= MOST_EFFECTS
        && (!first.visible || !second.visible || storesInput(first, second));
  }

  /**
   * Like {@code read(x)} and {@code x := declassify(e)}, an input or a release is one step with its
   * assignment.
   */
  private boolean storesInput(Edge first, Edge second) {
    if (first.effects.isEmpty()
        || second.effects.size() != 1
        || !second.guard.is(true)
        || !(second.effects.get(0) instanceof Effect.Assign assign)) {
      return false;
    }
    Effect last = first.effects.get(first.effects.size() - 1);
    return draft.slotOf(assign.target()).sort != Slot.Sort.LOCAL
        && ((last instanceof Effect.Read read
                && assign.value().equals(new Expr.Load(read.target())))
            || (last instanceof Effect.Emit emit && assign.value().equals(emit.value())));
  }

  /** Moves assignments of locals into each of the branches that follow them. */
  private void sink(Edge edge, List<Edge> branches) {
    if (!edge.guard.is(true) || outgoing.get(edge.from).size() != 1) {
      return;
    }
    Forwarding before = new Forwarding(draft);
    for (Effect effect : edge.effects) {
      if (!(effect instanceof Effect.Assign assign)
          || draft.slotOf(assign.target()).sort != Slot.Sort.LOCAL) {
        return;
      }
      Expr value = before.rewrite(assign.value());
      if (!Forwarding.isSmall(value)) {
        return;
      }
      before.put(draft.slotOf(assign.target()), value);
    }
    for (Edge branch : branches) {
      branch.guard = before.rewrite(branch.guard);
      branch.effects = Stream.concat(edge.effects.stream(), branch.effects.stream()).toList();
      branch.from = edge.from;
      if (edge.counts && branch.origin.kind() == Origin.Kind.CONTROL) {
        branch.origin = edge.origin;
      }
      branch.counts |= edge.counts;
      branch.visible |= edge.visible;
      branch.contended |= edge.contended;
    }
    outgoing.set(edge.from, branches);
    absorbed.add(edge);
  }
}
