package dev.hyna.frontend.java.inline;

import dev.hyna.frontend.java.code.HeapObject;
import dev.hyna.frontend.java.code.Routines;
import dev.hyna.frontend.java.draft.Edge;
import dev.hyna.frontend.java.draft.Slot;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.program.Effect;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Tells a model what the code that was inlined since some point may do besides giving a result. It
 * reads that off the steps, so code that no run reaches does not count.
 */
final class SideEffects extends InlinerPart {
  /** How many steps, objects and inputs there were at some point. */
  private record Start(int edges, int made, int inputs) {}

  private final List<Start> starts = new ArrayList<>();

  SideEffects(Inliner inliner) {
    super(inliner);
  }

  /** A number for the current point. */
  AbstractValue now() {
    starts.add(new Start(drafter.edges.size(), frame().region.made.size(), inliner.inputs.taken));
    return AbstractValue.of(starts.size() - 1);
  }

  /** Whether anything since then is seen, takes an input, or outlasts the objects made since. */
  boolean hasActedSince(AbstractValue point) {
    Start start = start(point);
    List<HeapObject> made = frame().region.made;
    Set<HeapObject> fresh = new HashSet<>(made.subList(start.made(), made.size()));
    return inliner.inputs.taken > start.inputs()
        || since(start).flatMap(edge -> edge.effects().stream()).anyMatch(SideEffects::isSeen)
        || written(start).anyMatch(slot -> isState(slot) && !fresh.contains(slot.object));
  }

  boolean hasWrittenSince(AbstractValue point, AbstractValue object) {
    List<HeapObject> objects = objects(object).toList();
    return written(start(point))
        .anyMatch(slot -> slot.object != null && objects.contains(slot.object));
  }

  private Start start(AbstractValue point) {
    return starts.get(point.values().range().min().intValueExact());
  }

  private Stream<Edge> since(Start start) {
    facts.spendAside(drafter.edges.size() - start.edges());
    return drafter.edges.subList(start.edges(), drafter.edges.size()).stream();
  }

  /** Leaves out what makes an object or a class ready, which happens once whoever asks first. */
  private Stream<Slot> written(Start start) {
    return since(start)
        .flatMap(edge -> edge.accesses.stream())
        .filter(
            access ->
                access.written() != null
                    && access.manner() != Edge.Manner.INITIALIZING
                    && access.manner() != Edge.Manner.IMPLIED)
        .map(access -> access.slot().whole());
  }

  /** A monitor is given back before its method ends, and the parts of a string never change. */
  private static boolean isState(Slot slot) {
    FieldInfo field = slot.field;
    return slot.sort != Slot.Sort.LOCAL
        && !(slot.object != null && slot.object.isValue())
        && !(field != null && field.owner().is(Object.class));
  }

  private static boolean isSeen(Effect effect) {
    return effect instanceof Effect.Output output
        ? !output.channel().equals(Routines.PROOF)
        : effect instanceof Effect.Emit
            || effect instanceof Effect.Start
            || effect instanceof Effect.Exit;
  }
}
