package dev.hyna.repair;

import dev.hyna.program.Channel;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Names;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.ProgramBuilder;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Copies a program, once, into a form that {@link SameJob} compares. */
final class ComparedForm {
  private final Program program;
  private final boolean paced;
  private final ProgramBuilder builder;
  private final Set<Channel> channels;
  private final Map<String, Variable> ticks = new HashMap<>();

  /**
   * @param paced whether the copy asks for an input after each output and action
   */
  ComparedForm(Program program, boolean paced) {
    this.program = program;
    this.paced = paced;
    this.builder = ProgramBuilder.withVariablesOf(program);
    this.channels = new LinkedHashSet<>(program.names().channels());
  }

  /** An output is part of a result, whereas an action is not. */
  Program withReleasesAsOutputs() {
    program.arbitrary().forEach(builder::makeArbitrary);
    return copy(effects -> effects.stream().map(this::asOutput).toList());
  }

  private Effect asOutput(Effect effect) {
    if (effect instanceof Effect.Emit emit && emit.value() != null) {
      Channel channel = new Channel("(" + emit.name() + ")", null);
      channels.add(channel);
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
    program.arbitrary().stream()
        .filter(it -> steering.contains(it.name()))
        .forEach(builder::makeArbitrary);
    return copy(effects -> controlOnly(effects, steering));
  }

  private List<Effect> controlOnly(List<Effect> effects, Set<String> steering) {
    List<Effect> kept = new ArrayList<>();
    for (Effect effect : effects) {
      if (effect instanceof Effect.If it) {
        kept.add(
            new Effect.If(
                it.condition(),
                controlOnly(it.then(), steering),
                controlOnly(it.otherwise(), steering),
                it.span()));
      } else if (steers(effect, steering)) {
        kept.add(effect);
      } else if (effect instanceof Effect.Read read
          && read.target().variable().level() != Variable.Level.NEITHER) {
        kept.add(tick(read.target().variable().name()));
      }
    }
    return kept;
  }

  /** A read of an input that has only one value, and so is merely counted. */
  private Effect tick(String name) {
    Variable input =
        ticks.computeIfAbsent(
            name,
            unused ->
                builder.scalar(
                    "(" + name + ")",
                    Type.Range.of(0, 0),
                    Variable.Level.PUBLIC,
                    Variable.Role.TEMPORARY,
                    Value.of(0),
                    program.steps().get(0).origin().span()));
    return new Effect.Read(Place.of(input));
  }

  private Program copy(UnaryOperator<List<Effect>> change) {
    for (ThreadGraph thread : program.threads()) {
      ProgramBuilder.ThreadBuilder copy = builder.thread(thread.name());
      for (int location = 1; location < thread.locations(); location++) {
        copy.newLocation();
      }
      copy.setEntry(thread.entry());
      for (Step step : thread.steps()) {
        int to = step.to();
        if (paced
            && (step.acts() || step.effects().stream().anyMatch(Effect.Output.class::isInstance))) {
          to = copy.newLocation();
          copy.step(to, step.to(), Expr.of(true), List.of(tick("go on")), step.origin());
        }
        copy.step(step.from(), to, step.guard(), change.apply(step.effects()), step.origin());
      }
    }
    Names names = program.names();
    return builder.build(
        new Names(List.copyOf(channels), names.actions(), names.enums(), names.constants()));
  }
}
