package dev.hyna.grading;

import dev.hyna.program.Effect;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.ProgramEdit;
import dev.hyna.program.Step;
import dev.hyna.program.Variable;
import java.util.List;
import java.util.function.Predicate;

/** Programs derived from a submission or a pin, to ask more of it than its policies do. */
final class Variants {
  private Variants() {}

  /** The program with no output and no assignment to a variable that is seen. */
  static Program muted(Program program, Predicate<Variable> seen) {
    ProgramEdit edit = new ProgramEdit(program);
    edit.expand(effect -> shows(effect, seen) ? List.of() : List.of(effect));
    return edit.build();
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
    ProgramEdit edit = new ProgramEdit(program);
    edit.expand(
        effect ->
            List.of(
                effect instanceof Effect.Emit emit
                    ? new Effect.Emit(CanonicalText.of(emit), emit.value())
                    : effect));
    for (Step step : program.steps()) {
      Place input = step.input();
      if (input != null && step.readsSecret() && released.test(input.variable())) {
        edit.insertAfter(
            step, List.of(new Effect.Emit("read " + input.variable(), null)), step.origin());
      }
    }
    return edit.build();
  }
}
