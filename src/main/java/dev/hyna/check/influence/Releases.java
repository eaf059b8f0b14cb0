package dev.hyna.check.influence;

import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import java.util.HashMap;
import java.util.Map;

/**
 * Java's {@code print(declassify(e))} is two steps, which both evaluate {@code e}. The second one
 * uses a value that the observer knows.
 */
public final class Releases {
  private Releases() {}

  /** For each step that ends a statement so, what the step before it has released. */
  public static Map<Step, Expr> carried(Program program) {
    Map<Step, Expr> carried = new HashMap<>();
    for (Step step : program.steps()) {
      ThreadGraph thread = program.threads().get(step.thread());
      if (!step.effects().isEmpty()
          && step.effects().get(step.effects().size() - 1) instanceof Effect.Emit emit
          && emit.value() != null
          && step.to() != thread.entry()
          && thread.steps().stream().filter(other -> other.to() == step.to()).count() == 1) {
        Expr value = emit.value();
        thread.stepsFrom(step.to()).stream()
            .filter(next -> next.origin().span().equals(step.origin().span()))
            .forEach(next -> carried.put(next, value));
      }
    }
    return carried;
  }
}
