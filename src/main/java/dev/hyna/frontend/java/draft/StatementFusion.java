package dev.hyna.frontend.java.draft;

import dev.hyna.flow.Fuser;
import dev.hyna.flow.Substitution;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Origin;
import dev.hyna.program.Place;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Joins the operations of one statement into as few steps as possible. A step keeps at most one
 * operation that is visible, so no interleaving and no letter is lost. Reports and timing count
 * these steps; {@code check.reduce} later joins whole statements, only for speed.
 */
final class StatementFusion extends Fuser<Edge> {
  static final int LARGEST_EXPRESSION = 48;
  private static final int MOST_EFFECTS = 64;

  private final Draft draft;
  private final List<List<Edge>> outgoing;
  private final int[] arrivals;

  private StatementFusion(Draft draft) {
    this.draft = draft;
    this.outgoing = draft.edgesBy(Edge::from);
    this.arrivals = new int[draft.locations()];
    draft.edges().forEach(edge -> arrivals[edge.to]++);
    draft.entries().values().forEach(entry -> arrivals[entry]++);
  }

  /** Each fused edge takes the place of its first part, so the edges stay in their order. */
  static void fuse(Draft draft, Budget budget) {
    StatementFusion fusion = new StatementFusion(draft);
    Map<Edge, List<Edge>> fused = new LinkedHashMap<>();
    draft.edges().forEach(edge -> fused.put(edge, new ArrayList<>(1)));
    for (int entry : draft.entries().values()) {
      for (Chain<Edge> chain : fusion.chainsFrom(entry, budget)) {
        Objects.requireNonNull(fused.get(chain.first())).add(fusion.join(chain));
      }
    }
    draft.edges().clear();
    fused.values().forEach(draft.edges()::addAll);
  }

  @Override
  protected List<Edge> edgesFrom(int location) {
    return outgoing.get(location);
  }

  @Override
  protected boolean mayExtend(Chain<Edge> chain) {
    List<Edge> next = edgesFrom(chain.end());
    return arrivals[chain.end()] == 1
        && next.stream().allMatch(edge -> canJoin(chain, edge))
        && (next.stream().noneMatch(this::isBranch) || onlyAssignsLocals(chain));
  }

  /** The inliner has already wrapped each value into the type of its slot. */
  @Override
  public @Nullable Expr valueOf(Place target, Expr assigned) {
    return assigned.size() <= LARGEST_EXPRESSION ? assigned : null;
  }

  @SuppressWarnings("ReferenceEquality") // Calls are known by identity.
  private boolean canJoin(Chain<Edge> chain, Edge next) {
    Origin origin = chain.first().origin;
    return !next.counts
        && origin.span().equals(next.origin.span())
        && origin.call() == next.origin.call()
        && chain.effects().size() + next.effects.size() <= MOST_EFFECTS
        && (!next.visible
            || chain.edges().stream().noneMatch(edge -> edge.visible)
            || storesInput(chain.effects(), next));
  }

  /**
   * Like {@code read(x)} and {@code x := declassify(e)}, an input or a release is one step with its
   * assignment.
   */
  private boolean storesInput(List<Effect> first, Edge second) {
    if (first.isEmpty()
        || second.effects.size() != 1
        || !second.guard.is(true)
        || !(second.effects.get(0) instanceof Effect.Assign assign)) {
      return false;
    }
    Effect last = first.get(first.size() - 1);
    return draft.slotOf(assign.target()).sort != Slot.Sort.LOCAL
        && ((last instanceof Effect.Read read
                && assign.value().equals(new Expr.Load(read.target())))
            || (last instanceof Effect.Emit emit && assign.value().equals(emit.value())));
  }

  private boolean isBranch(Edge edge) {
    return !edge.guard.is(true) || edgesFrom(edge.from).size() > 1;
  }

  /** Only such a chain is copied into the branches that follow it. */
  private boolean onlyAssignsLocals(Chain<Edge> chain) {
    return chain.edges().stream().noneMatch(this::isBranch)
        && chain.effects().stream()
            .allMatch(
                effect ->
                    effect instanceof Effect.Assign assign
                        && draft.slotOf(assign.target()).sort == Slot.Sort.LOCAL
                        && valueOf(assign.target(), assign.value()) != null);
  }

  private Edge join(Chain<Edge> chain) {
    Edge first = chain.first();
    List<Effect> effects =
        Substitution.propagate(
            chain.effects(),
            (target, value) -> draft.slotOf(target).isTemporary() ? valueOf(target, value) : null);
    Edge joined =
        new Edge(
            first.thread,
            first.from,
            chain.end(),
            chain.guard(),
            effects,
            first.origin,
            List.of(),
            first.early);
    joined.counts = first.counts;
    for (Edge part : chain.edges()) {
      joined.contended |= part.contended;
      // A report words the step as its branch, or else as its first part that somebody wrote.
      if (isBranch(part)
          ? !(first.counts && part.origin.kind() == Origin.Kind.CONTROL)
          : joined.origin.kind() == Origin.Kind.CONTROL) {
        joined.origin = part.origin;
      }
    }
    return joined;
  }
}
