package dev.hyna.repair;

import dev.hyna.program.Channel;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.ProgramEdit;
import dev.hyna.program.Step;
import dev.hyna.program.Type;
import dev.hyna.program.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Copies a program, once, into a form that {@link ResultComparison} compares. */
final class ComparedForm {
  private final Program program;
  private final boolean paced;
  private final ProgramEdit edit;
  private final Map<String, Variable> ticks = new HashMap<>();

  /**
   * @param paced whether the copy asks for an input after each output and action
   */
  ComparedForm(Program program, boolean paced) {
    this.program = program;
    this.paced = paced;
    this.edit = new ProgramEdit(program);
  }

  /** An output is part of a result, whereas an action is not. */
  Program withReleasesAsOutputs() {
    return copy(effect -> List.of(asOutput(effect)));
  }

  private Effect asOutput(Effect effect) {
    if (effect instanceof Effect.Emit emit && emit.value() != null) {
      Channel channel = new Channel("(" + emit.name() + ")", null);
      edit.addChannel(channel);
      return new Effect.Output(channel, emit.value());
    }
    return effect;
  }

  /** The names of the variables that can decide, in any of the programs, which step comes next. */
  static Set<String> steering(List<Program> programs) {
    Set<String> names = new HashSet<>();
    for (int known = -1; known < names.size(); ) {
      known = names.size();
      for (Program program : programs) {
        List<Expr> needed = new ArrayList<>(List.of(program.initially()));
        for (Step step : program.steps()) {
          needed.add(step.guard());
          Effects.walk(
              step.effects(),
              effect ->
                  needed.addAll(steers(effect, names) ? Effects.operandsOf(effect) : List.of()));
        }
        needed.forEach(expr -> expr.forEachLoad(place -> names.add(place.variable().name())));
      }
    }
    return names;
  }

  private static boolean steers(Effect effect, Set<String> steering) {
    Place target = Effects.targetOf(effect);
    return Effects.canFail(effect)
        || (target != null
            ? steering.contains(target.variable().name())
            : !(effect instanceof Effect.Output || effect instanceof Effect.Emit));
  }

  /** The copy takes the same steps as the program, and computes only what steers them. */
  Program controlOnly(Set<String> steering) {
    edit.keepArbitrary(variable -> steering.contains(variable.name()));
    return copy(
        effect -> {
          if (steers(effect, steering)) {
            return List.of(effect);
          }
          return effect instanceof Effect.Read read
                  && read.target().variable().level() != Variable.Level.NEITHER
              ? List.of(tick(read.target().variable().name()))
              : List.of();
        });
  }

  /** A read of an input that has only one value, and so is merely counted. */
  private Effect tick(String name) {
    Variable input =
        ticks.computeIfAbsent(
            name,
            unused ->
                edit.input(
                    "(" + name + ")", Type.Range.of(0, 0), program.steps().get(0).origin().span()));
    return new Effect.Read(Place.of(input));
  }

  private Program copy(Function<Effect, List<Effect>> change) {
    edit.expand(change);
    for (Step step : program.steps()) {
      if (paced
          && (step.acts() || step.effects().stream().anyMatch(Effect.Output.class::isInstance))) {
        edit.insertAfter(step, List.of(tick("go on")), step.origin());
      }
    }
    return edit.build();
  }
}
