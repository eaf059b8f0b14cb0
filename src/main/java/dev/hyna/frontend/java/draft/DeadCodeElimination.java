package dev.hyna.frontend.java.draft;

import dev.hyna.flow.Liveness;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Place;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Drops the effects of a draft that no guard, output, action or kept slot depends on, and the edges
 * that then do nothing. Each slot is one cell, and only locals are private.
 */
final class DeadCodeElimination extends Liveness {
  private static final int MOST_LIVE_CELLS = 5_000_000;

  private final Draft draft;
  private final boolean countsSteps;
  private final List<List<Edge>> incoming;
  private final Map<Slot, List<Edge>> writers = new HashMap<>();
  private final Set<Edge> pending = new LinkedHashSet<>();
  private final int[] liveCounts;
  private int liveInAll;

  private DeadCodeElimination(Draft draft, BitSet kept, Budget budget) {
    super(draft.locations(), kept, budget);
    this.draft = draft;
    this.countsSteps = draft.edges().stream().anyMatch(edge -> edge.counts);
    this.incoming = draft.edgesBy(Edge::to);
    this.liveCounts = new int[draft.locations()];
    for (int i = draft.edges().size() - 1; i >= 0; i--) {
      Edge edge = draft.edges().get(i);
      pending.add(edge);
      Effects.forEachTarget(
          edge.effects,
          place ->
              writers.computeIfAbsent(draft.slotOf(place), unused -> new ArrayList<>(1)).add(edge));
    }
  }

  /** Gives the locals that are live at each location that remains. */
  static Liveness remove(Draft draft, Collection<Slot> kept, Budget budget) {
    BitSet cells = new BitSet();
    kept.forEach(slot -> cells.set(slot.id));
    DeadCodeElimination dead = new DeadCodeElimination(draft, cells, budget);
    dead.solve().forEach((edge, effects) -> edge.effects = effects);
    dead.skipIdleEdges();
    return dead;
  }

  /** Gives the effects that each edge keeps. */
  private Map<Edge, List<Effect>> solve() {
    Map<Edge, List<Effect>> remaining = new HashMap<>();
    while (!pending.isEmpty()) {
      Edge edge = pending.iterator().next();
      pending.remove(edge);
      remaining.put(edge, keep(edge.from, edge.effects, edge.to));
      use(edge.from, edge.guard);
      if (liveInAll > MOST_LIVE_CELLS) {
        throw Refusal.limit(
                "too many variables are in use at once, with all calls inlined",
                "check a smaller part, with --entry")
            .at(edge.origin.span());
      }
    }
    return remaining;
  }

  @Override
  protected void grewAt(int location) {
    pending.addAll(incoming.get(location));
    liveInAll -= liveCounts[location];
    liveCounts[location] = countLive(location);
    liveInAll += liveCounts[location];
  }

  @Override
  protected void grewShared(int cell) {
    pending.addAll(writers.getOrDefault(draft.slots().get(cell), List.of()));
  }

  @Override
  protected boolean isPrivate(int cell) {
    return draft.slots().get(cell).sort == Slot.Sort.LOCAL;
  }

  @Override
  protected Place storageOf(Place place) {
    return Place.of(place.variable());
  }

  @Override
  protected boolean matters(Effect effect) {
    if (effect instanceof Effect.Assign || effect instanceof Effect.If) {
      return countsSteps && picksElement(effect);
    }
    return !(effect instanceof Effect.Read read && draft.slotOf(read.target()).optional);
  }

  /** Nothing does, since an earlier guard has ruled out each run error. */
  @Override
  protected List<Effect> remainsOf(Expr unused) {
    return List.of();
  }

  /** An observer of `@control` sees an index, even if nothing depends on the element. */
  private static boolean picksElement(Effect effect) {
    boolean[] found = {false};
    Consumer<Place> note =
        place -> found[0] |= place.index() != null && !(place.index() instanceof Expr.Constant);
    Effects.forEachTarget(List.of(effect), note);
    Effects.walk(
        List.of(effect),
        part -> Effects.operandsOf(part).forEach(operand -> operand.forEachLoad(note)));
    return found[0];
  }

  /** Removes the edges that do nothing, but for one on each cycle of them. */
  private void skipIdleEdges() {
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
}
