package dev.hyna.frontend.java.draft;

import dev.hyna.program.Action;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Names;
import dev.hyna.program.Origin;
import dev.hyna.program.Place;
import dev.hyna.program.ProgramBuilder;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Variable;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntBinaryOperator;

/** Turns the edges of a draft whose slots have their variables into the steps of a program. */
record StepEmitter(
    Draft draft, ProgramBuilder builder, SlotTranslation translation, Budget budget) {
  /** The main thread takes the preludes first. */
  List<Step> add(List<Declarations.Prelude> preludes) {
    List<ProgramBuilder.ThreadBuilder> threads =
        draft.threads().stream().map(thread -> builder.thread(thread.name())).toList();
    int[] numbers = new int[draft.locations()];
    IntBinaryOperator location =
        (thread, drafted) -> {
          if (drafted != ThreadGraph.IDLE && numbers[drafted] == ThreadGraph.IDLE) {
            numbers[drafted] = threads.get(thread).newLocation();
          }
          return numbers[drafted];
        };
    List<Step> steps = new ArrayList<>();
    ProgramBuilder.ThreadBuilder main = threads.get(0);
    int[] starts = new int[preludes.size() + 1];
    Arrays.setAll(starts, i -> i < preludes.size() ? main.newLocation() : ThreadGraph.IDLE);
    draft
        .entries()
        .forEach((id, entry) -> threads.get(id).setEntry(location.applyAsInt(id, entry)));
    starts[preludes.size()] = numbers[Objects.requireNonNull(draft.entries().get(0))];
    main.setEntry(starts[0]);
    for (int i = 0; i < preludes.size(); i++) {
      Origin origin = new Origin(Origin.Kind.STATEMENT, preludes.get(i).span(), null);
      steps.add(
          main.step(starts[i], starts[i + 1], Expr.of(true), preludes.get(i).effects(), origin));
    }
    Map<Slot, Integer> mentions = new HashMap<>();
    draft
        .edges()
        .forEach(edge -> draft.forEachMention(edge, slot -> mentions.merge(slot, 1, Integer::sum)));
    for (Edge edge : draft.edges()) {
      budget.spend(1);
      List<Effect> effects = translation.rewrite(edge.effects);
      boolean readOnce =
          !effects.isEmpty()
              && edge.effects.get(0) instanceof Effect.Read read
              && mentions.getOrDefault(draft.slotOf(read.target()), 0) == 2;
      steps.add(
          threads
              .get(edge.thread)
              .step(
                  location.applyAsInt(edge.thread, edge.from),
                  location.applyAsInt(edge.thread, edge.to),
                  translation.rewrite(edge.guard),
                  readOnce ? readDirectly(effects) : effects,
                  edge.origin));
    }
    return steps;
  }

  /** An input that only goes into a field of its own type and level is read straight into it. */
  private static List<Effect> readDirectly(List<Effect> effects) {
    Place input = ((Effect.Read) effects.get(0)).target();
    if (effects.size() == 2
        && ((Effect.Read) effects.get(0)).odds() == null
        && effects.get(1) instanceof Effect.Assign assign
        && assign.value().equals(new Expr.Load(input))) {
      Variable from = input.variable();
      Variable to = assign.target().variable();
      if (to.type().equals(from.type())
          && to.level() == from.level()
          && !to.isArray()
          && (to.level() == Variable.Level.SECRET || to.name().equals(from.name()))) {
        return List.of(new Effect.Read(assign.target()));
      }
    }
    return effects;
  }

  /** The names of the actions that a policy may mention, apart from those of public fields. */
  static List<String> actions(Names names, List<Step> steps) {
    Set<String> actions = new LinkedHashSet<>(names.actions());
    for (Step step : steps) {
      Place input = step.input();
      if (input != null && step.acts()) {
        actions.add(input.variable().name());
      }
      step.effects().stream()
          .filter(Effect.Emit.class::isInstance)
          .forEach(emit -> actions.add(((Effect.Emit) emit).name()));
    }
    for (Step step : steps) {
      Effects.forEachTarget(
          step.effects(),
          place -> {
            Variable target = place.variable();
            if (target.role() == Variable.Role.GLOBAL && target.level() == Variable.Level.PUBLIC) {
              actions.remove(target.name());
            }
          });
    }
    actions.remove(Action.DECLASSIFY);
    return List.copyOf(actions);
  }
}
