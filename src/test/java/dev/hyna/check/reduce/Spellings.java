package dev.hyna.check.reduce;

import dev.hyna.policy.Problem;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Type;
import dev.hyna.program.Variable;
import dev.hyna.testing.Programs;
import java.util.List;

/**
 * Programs that the language cannot say, though other front ends and the reductions' guards deal in
 * them. They are written with these variables, which stand for something else:
 *
 * <ul>
 *   <li>{@code holder} is the mutex {@code m}, read or written as a number;
 *   <li>{@code running} tells whether thread 1 runs;
 *   <li>{@code again := true} starts thread 1, and {@code exit := true} ends the program;
 *   <li>{@code x % narrow} wraps x into 0..1, as a cast does.
 * </ul>
 */
public final class Spellings {
  private static final String DECLARATIONS =
      "mutex m; var holder : 0..3; var running, again, exit : bool; var narrow : 0..1;\n";

  private final Variable mutex;

  private Spellings(Program program) {
    mutex =
        program.variables().stream()
            .filter(v -> v.role() == Variable.Role.MUTEX)
            .findFirst()
            .orElseThrow();
  }

  public static Problem load(String text) {
    Problem written = Programs.load(DECLARATIONS + text);
    Spellings spellings = new Spellings(written.program());
    PassBuilder rewriter = new PassBuilder(written.program());
    for (ThreadGraph thread : written.program().threads()) {
      rewriter.setEntry(thread.id(), thread.entry());
      for (Step step : thread.steps()) {
        rewriter.add(
            List.of(step),
            step.to(),
            spellings.meant(step.guard()),
            step.effects().stream().map(spellings::meant).toList(),
            step.origin());
      }
    }
    return new Problem(
        rewriter.finish(variable -> true, step -> false).result(),
        written.policies(),
        written.sources(),
        List.of(),
        List.of());
  }

  private Effect meant(Effect effect) {
    if (!(effect instanceof Effect.Assign assign)) {
      return effect;
    }
    return switch (assign.target().variable().name()) {
      case "again" -> new Effect.Start(1);
      case "exit" -> new Effect.Exit();
      case "holder" -> new Effect.Assign(Place.of(mutex), meant(assign.value()), assign.span());
      default -> new Effect.Assign(assign.target(), meant(assign.value()), assign.span());
    };
  }

  private Expr meant(Expr expr) {
    if (expr instanceof Expr.Binary binary) {
      return is(binary.right(), "narrow")
          ? Expr.wrap(Type.Range.of(0, 1), meant(binary.left()))
          : Expr.binary(binary.operator(), meant(binary.left()), meant(binary.right()));
    } else if (expr instanceof Expr.Not not) {
      return Expr.not(meant(not.operand()));
    }
    return is(expr, "holder") ? Expr.load(mutex) : is(expr, "running") ? new Expr.Running(1) : expr;
  }

  private static boolean is(Expr expr, String name) {
    return expr instanceof Expr.Load load && load.place().variable().name().equals(name);
  }
}
