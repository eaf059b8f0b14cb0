package dev.hyna.grading;

import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.ProgramBuilder;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/** Programs derived from a submission or a pin, to ask more of it than its policies do. */
final class Variants {
  private Variants() {}

  /** The program with no output and no assignment to a variable that is seen. */
  static Program muted(Program program, Predicate<Variable> seen) {
    return rewrite(program, step -> List.of(muted(step.effects(), seen)));
  }

  private static List<Effect> muted(List<Effect> effects, Predicate<Variable> seen) {
    List<Effect> kept = new ArrayList<>();
    for (Effect effect : effects) {
      if (effect instanceof Effect.If branch) {
        kept.add(
            new Effect.If(
                branch.condition(),
                muted(branch.then(), seen),
                muted(branch.otherwise(), seen),
                branch.span()));
      } else if (!shows(effect, seen)) {
        kept.add(effect);
      }
    }
    return kept;
  }

  static boolean shows(Effect effect, Predicate<Variable> seen) {
    return effect instanceof Effect.Output
        || (effect instanceof Effect.Assign assign && seen.test(assign.target().variable()));
  }

  /**
   * The program in which each release has a name of its own, and reading a released secret anew is
   * an action. If its actions are deterministic, no other secret picks what gets released.
   */
  static Program withNamedReleases(Program program, Predicate<Variable> released) {
    return rewrite(
        program,
        step -> {
          Place input = step.input();
          if (input != null && step.readsSecret() && released.test(input.variable())) {
            return List.of(
                step.effects(), List.of(new Effect.Emit("read " + input.variable(), null)));
          }
          return List.of(
              step.effects().stream()
                  .map(
                      effect ->
                          effect instanceof Effect.Emit emit
                              ? new Effect.Emit(CanonicalText.of(emit), emit.value())
                              : effect)
                  .toList());
        });
  }

  /** Replaces each step by a chain of steps with these effects. */
  private static Program rewrite(Program program, Function<Step, List<List<Effect>>> chain) {
    ProgramBuilder builder = ProgramBuilder.withVariablesOf(program);
    program.arbitrary().forEach(builder::makeArbitrary);
    program.starts().forEach(builder::addStart);
    for (ThreadGraph graph : program.threads()) {
      ProgramBuilder.ThreadBuilder thread = builder.thread(graph.name());
      for (int location = 1; location < graph.locations(); location++) {
        thread.newLocation();
      }
      thread.setEntry(graph.entry());
      for (Step step : graph.steps()) {
        List<List<Effect>> links = chain.apply(step);
        int from = step.from();
        for (int i = 0; i < links.size(); i++) {
          int to = i == links.size() - 1 ? step.to() : thread.newLocation();
          thread.step(
              from,
              to,
              i == 0 ? step.guard() : Expr.of(true),
              links.get(i),
              step.secretChoice(),
              step.origin());
          from = to;
        }
      }
    }
    return builder.build(program.names());
  }
}
