package dev.hyna.frontend.java.draft;

import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Place;
import dev.hyna.work.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs on the draft, before types are chosen from the assignments that remain; {@code
 * flow.Relevance} needs a finished program. Finds the assignments that something depends on,
 * working back from guards, outputs and kept slots. Locals are followed along the graph; a field is
 * needed everywhere or nowhere. The cost is the sum of the live ranges.
 */
final class Liveness {
  private static final int MOST_FACTS = 5_000_000;

  private record Write(Edge edge, int position) {}

  private final Draft draft;
  private final Budget budget;
  private final List<List<Edge>> incoming;
  private final @Nullable IntSet[] live;
  private final Map<Slot, List<Write>> writers = new HashMap<>();
  private final BitSet needed = new BitSet();
  private final IdentityHashMap<Edge, BitSet> useful = new IdentityHashMap<>();
  private final Deque<Write> newlyUseful = new ArrayDeque<>();
  private final IntArrayList newlyLive = new IntArrayList();
  private int facts;

  Liveness(Draft draft, Collection<Slot> kept, Budget budget) {
    this.draft = draft;
    this.budget = budget;
    this.incoming = draft.edgesBy(edge -> edge.to);
    this.live = new IntSet[draft.locations()];
    boolean keepsIndexes = draft.countsSteps();
    for (Edge edge : draft.edges()) {
      for (int i = 0; i < edge.effects.size(); i++) {
        Effect effect = edge.effects.get(i);
        Write write = new Write(edge, i);
        if (keepsIndexes && picksElement(effect)) {
          use(write);
        }
        if (effect instanceof Effect.Assign || effect instanceof Effect.If) {
          Effects.forEachTarget(
              List.of(effect),
              place -> {
                if (draft.slotOf(place).sort != Slot.Sort.LOCAL) {
                  writers
                      .computeIfAbsent(draft.slotOf(place), unused -> new ArrayList<>())
                      .add(write);
                }
              });
        } else if (!(effect instanceof Effect.Read read && draft.slotOf(read.target()).optional)) {
          use(write);
        }
      }
    }
    kept.forEach(this::needEverywhere);
    draft.edges().forEach(edge -> draft.forEachRead(edge.guard, slot -> need(slot, edge, 0)));
    propagate();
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

  private void propagate() {
    while (!newlyUseful.isEmpty() || !newlyLive.isEmpty()) {
      budget.spend(1);
      if (newlyLive.isEmpty()) {
        Write write = newlyUseful.pop();
        draft.forEachRead(
            write.edge().effects.get(write.position()),
            slot -> need(slot, write.edge(), write.position()));
      } else {
        Slot slot = draft.slots().get(newlyLive.popInt());
        incoming.get(newlyLive.popInt()).forEach(edge -> need(slot, edge, edge.effects.size()));
      }
    }
  }

  /** The slot is read just before that effect of the edge. */
  private void need(Slot slot, Edge edge, int position) {
    if (slot.sort != Slot.Sort.LOCAL) {
      needEverywhere(slot);
      return;
    }
    for (int i = position - 1; i >= 0; i--) {
      Place target = Effects.targetOf(edge.effects.get(i));
      if (target != null && target.variable().firstCell() == slot.id) {
        use(new Write(edge, i));
        return;
      }
    }
    IntSet before = live[edge.from];
    if (before == null) {
      before = new IntOpenHashSet(2);
      live[edge.from] = before;
    }
    if (before.add(slot.id)) {
      if (++facts > MOST_FACTS) {
        throw Refusal.limit(
                "too many variables are in use at once, with all calls inlined",
                "check a smaller part, with --entry")
            .at(edge.origin.span());
      }
      newlyLive.add(edge.from);
      newlyLive.add(slot.id);
    }
  }

  private void needEverywhere(Slot slot) {
    if (!needed.get(slot.id)) {
      needed.set(slot.id);
      writers.getOrDefault(slot, List.of()).forEach(this::use);
    }
  }

  private void use(Write write) {
    BitSet positions = useful.computeIfAbsent(write.edge(), unused -> new BitSet());
    if (!positions.get(write.position())) {
      positions.set(write.position());
      newlyUseful.push(write);
    }
  }

  void dropUseless() {
    for (Edge edge : draft.edges()) {
      BitSet positions = useful.get(edge);
      edge.effects =
          positions == null ? List.of() : positions.stream().mapToObj(edge.effects::get).toList();
    }
  }

  /** The locals that are live at a location. */
  IntSet at(int location) {
    IntSet slots = live[location];
    return slots == null ? IntSet.of() : slots;
  }
}
