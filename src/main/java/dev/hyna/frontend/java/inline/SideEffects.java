package dev.hyna.frontend.java.inline;

import dev.hyna.frontend.java.code.HeapObject;
import dev.hyna.frontend.java.code.Instruction;
import dev.hyna.frontend.java.code.Routines;
import dev.hyna.frontend.java.draft.Edge;
import dev.hyna.frontend.java.draft.Slot;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Origin;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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

  /**
   * Makes a guess at the current point if the rest of the method turns out to have a side effect.
   * After the method would be too late, since it may block or end the run.
   */
  void watch(Instruction.Watch watch) {
    Start start = start(now());
    Point before = drafter.here();
    drafter.step(Expr.of(true), List.of(), Origin.Kind.CONTROL);
    Origin origin = drafter.origin;
    BiConsumer<@Nullable Point, @Nullable Point> ending = frame().ending;
    frame().ending =
        (normal, escaped) -> {
          if ((normal == null && escaped == null)
              || hasActedSince(start)
              || (watch.waitingCounts() && since(start).anyMatch(SideEffects::mayWait))) {
            drafter.origin = origin;
            drafter.resume(before);
            inliner.control.guess(watch.reason());
          }
          ending.accept(normal, escaped);
        };
  }

  /** Whether anything since then is seen, takes an input, or outlasts the objects made since. */
  private boolean hasActedSince(Start start) {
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

  /** A loop on a volatile field waits too. */
  private static boolean mayWait(Edge edge) {
    return edge.origin().kind() == Origin.Kind.WAIT
        || edge.accesses.stream()
            .map(access -> access.slot().field)
            .anyMatch(field -> field != null && field.has(Modifier.VOLATILE));
  }

  private static boolean isSeen(Effect effect) {
    return effect instanceof Effect.Output output
        ? !output.channel().equals(Routines.PROOF)
        : effect instanceof Effect.Emit
            || effect instanceof Effect.Start
            || effect instanceof Effect.Exit;
  }
}
