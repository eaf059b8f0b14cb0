package dev.hyna.check.warn;

import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Origin;
import dev.hyna.program.Program;
import dev.hyna.program.ProgramBuilder;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.source.Span;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Builds a changed copy of a program, in which its variables, locations and steps keep their
 * numbers.
 */
final class ProgramEdit {
  /** An added step, which leaves a location and ends its thread. */
  record Extra(int thread, int from, Expr guard, List<Effect> effects, Origin origin) {}

  final Program source;
  private final List<List<Effect>> effects;
  private final List<Variable> ghosts = new ArrayList<>();
  private final List<List<Effect>> prelude = new ArrayList<>();

  private int cells;

  ProgramEdit(Program source, Budget budget) {
    budget.spend(source.steps().size() + (long) source.variables().size());
    this.source = source;
    this.effects = new ArrayList<>(source.steps().stream().map(Step::effects).toList());
    this.cells = source.cellCount();
  }

  /** A new scalar, which only the added effects know of. */
  Variable ghost(Type type, Value initial, Span span) {
    return ghost(type, false, 1, initial, span);
  }

  /** A new variable with as many elements as another. */
  Variable ghostOf(Variable model, Type type, Value initial) {
    return ghost(type, model.isArray(), model.length(), initial, model.span());
  }

  private Variable ghost(Type type, boolean isArray, int length, Value initial, Span span) {
    Variable ghost =
        new Variable(
            cells,
            "ghost" + cells,
            type,
            isArray,
            length,
            Variable.Level.NEITHER,
            Variable.Role.TEMPORARY,
            initial,
            span);
    ghosts.add(ghost);
    cells += length;
    return ghost;
  }

  /** Replaces each effect of the step, also inside branches, by what the function gives. */
  void expand(Step step, Function<Effect, List<Effect>> replacement) {
    setEffects(step, expand(effects.get(step.id()), replacement));
  }

  private static List<Effect> expand(
      List<Effect> effects, Function<Effect, List<Effect>> replacement) {
    List<Effect> expanded = new ArrayList<>();
    for (Effect effect : effects) {
      expanded.addAll(
          replacement.apply(
              effect instanceof Effect.If branch
                  ? new Effect.If(
                      branch.condition(),
                      expand(branch.then(), replacement),
                      expand(branch.otherwise(), replacement),
                      branch.span())
                  : effect));
    }
    return expanded;
  }

  void setEffects(Step step, List<Effect> others) {
    effects.set(step.id(), others);
  }

  /** Adds a step before the first one of the main thread, and after those added so far. */
  void addPrelude(List<Effect> first) {
    prelude.add(first);
  }

  Program build() {
    return build(List.of(), variable -> true);
  }

  /** The variables that the initial condition reads must stay arbitrary. */
  Program build(List<Extra> extras, Predicate<Variable> staysArbitrary) {
    ProgramBuilder builder = ProgramBuilder.withVariablesOf(source);
    ghosts.forEach(builder::add);
    source.arbitrary().stream().filter(staysArbitrary).forEach(builder::makeArbitrary);
    List<ProgramBuilder.ThreadBuilder> threads = new ArrayList<>();
    for (ThreadGraph thread : source.threads()) {
      ProgramBuilder.ThreadBuilder copy = builder.thread(thread.name());
      for (int location = 1; location < thread.locations(); location++) {
        copy.newLocation();
      }
      copy.setEntry(thread.entry());
      threads.add(copy);
    }
    for (Step step : source.steps()) {
      threads
          .get(step.thread())
          .step(
              step.from(),
              step.to(),
              step.guard(),
              effects.get(step.id()),
              step.secretChoice(),
              step.origin());
    }
    for (Extra extra : extras) {
      threads
          .get(extra.thread())
          .step(extra.from(), ThreadGraph.IDLE, extra.guard(), extra.effects(), extra.origin());
    }
    int entry = source.threads().get(0).entry();
    for (int i = prelude.size() - 1; i >= 0; i--) {
      int before = threads.get(0).newLocation();
      Span span = source.variables().get(0).span();
      threads
          .get(0)
          .step(
              before,
              entry,
              Expr.of(true),
              prelude.get(i),
              new Origin(Origin.Kind.CONTROL, span, null));
      threads.get(0).setEntry(before);
      entry = before;
    }
    if (prelude.isEmpty()) {
      source.starts().forEach(builder::addStart);
    }
    return builder.build(source.names());
  }
}
