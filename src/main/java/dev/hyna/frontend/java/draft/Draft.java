package dev.hyna.frontend.java.draft;

import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Place;
import dev.hyna.program.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/**
 * A program with all calls inlined, in which each operation is still a step of its own.
 *
 * @param slots at their ids
 * @param entries the first location of each thread that is started; the main thread's is first
 * @param gaps why it may lack some runs that the program can mean
 * @param locations how many there are
 */
public record Draft(
    List<Slot> slots,
    List<Edge> edges,
    List<InlinedThread> threads,
    Map<Integer, Integer> entries,
    List<InitialInput> initialInputs,
    List<String> gaps,
    Coverage coverage,
    int locations) {
  /** An input that is chosen before the run. */
  public record InitialInput(Slot slot, ValueSet values, Variable.Level level) {}

  Stream<Effect> effects() {
    return edges.stream().flatMap(edge -> edge.effects.stream());
  }

  public Stream<Edge.Access> accesses() {
    return edges.stream().flatMap(edge -> edge.accesses.stream());
  }

  Slot slotOf(Place place) {
    return slots.get(place.variable().firstCell());
  }

  /** Visits the slot of each load in an expression. */
  void forEachRead(Expr expr, Consumer<Slot> visitor) {
    expr.forEachLoad(place -> visitor.accept(slotOf(place)));
  }

  void forEachRead(Effect effect, Consumer<Slot> visitor) {
    Effects.walk(
        List.of(effect),
        part -> Effects.operandsOf(part).forEach(operand -> forEachRead(operand, visitor)));
  }

  void forEachMention(Edge edge, Consumer<Slot> visitor) {
    forEachRead(edge.guard, visitor);
    edge.effects.forEach(effect -> forEachRead(effect, visitor));
    Effects.forEachTarget(edge.effects, place -> visitor.accept(slotOf(place)));
  }

  /** The edges by the location at one of their ends. */
  List<List<Edge>> edgesBy(ToIntFunction<Edge> end) {
    List<List<Edge>> lists = new ArrayList<>(Collections.nCopies(locations, List.of()));
    for (Edge edge : edges) {
      int location = end.applyAsInt(edge);
      if (lists.get(location).isEmpty()) {
        lists.set(location, new ArrayList<>(2));
      }
      lists.get(location).add(edge);
    }
    return lists;
  }
}
