package dev.hyna.explain.cause;

import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.Move;
import dev.hyna.kripke.Run;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.ProgramEdit;
import dev.hyna.program.Step;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A program in which the secrets are fixed from the start, so that runs from one initial world have
 * equal secrets. Each read of a secret variable takes the next value of a given sequence, the last
 * one for ever; a variable without a sequence always gets the same value, which may be any.
 */
final class FrozenSecrets {
  private static final int LONGEST_SEQUENCE = 32;

  /** What a read of one variable stores, and what it does besides. */
  private record Supply(Expr value, List<Effect> advance) {}

  private final Program original;
  private final Program frozen;
  private final Map<Variable, Supply> supplies = new HashMap<>();

  FrozenSecrets(Program original, Map<Variable, List<Value>> sequences) {
    this.original = original;
    ProgramEdit edit = new ProgramEdit(original);
    edit.expand(
        effect -> {
          if (!(effect instanceof Effect.Read read)
              || read.target().variable().level() != Variable.Level.SECRET) {
            return List.of(effect);
          }
          Supply supply =
              supplies.computeIfAbsent(
                  read.target().variable(), secret -> supply(edit, secret, sequences.get(secret)));
          List<Effect> effects = new ArrayList<>(supply.advance());
          effects.add(0, new Effect.Assign(read.target(), supply.value(), null));
          return effects;
        });
    this.frozen = edit.build();
  }

  Program program() {
    return frozen;
  }

  /** The same run in the original program. */
  Run thaw(Run run) {
    Interpreter interpreter = new Interpreter(frozen);
    List<Move> moves = new ArrayList<>();
    for (Transition transition :
        Objects.requireNonNull(
                interpreter.replay(run), "a run with frozen secrets failed its replay")
            .transitions()) {
      Step step = original.steps().get(transition.step().id());
      Place target = step.input();
      Supply supply = target == null ? null : supplies.get(target.variable());
      Value input =
          supply == null
              ? transition.move().input()
              : interpreter.evaluate(supply.value(), transition.before());
      moves.add(new Move(step, input));
    }
    long[] slots = new long[World.slotCount(original)];
    System.arraycopy(run.initial().slots(), 0, slots, 0, original.cellCount());
    slots[original.cellCount()] = run.initial().location(0);
    return new Run(new World(original, slots), moves);
  }

  private static Supply supply(ProgramEdit edit, Variable secret, @Nullable List<Value> sequence) {
    if (sequence == null) {
      Variable value = edit.ghost(secret.type(), secret.span());
      edit.makeArbitrary(value);
      return new Supply(Expr.load(value), List.of());
    }
    int last = Math.min(sequence.size(), LONGEST_SEQUENCE) - 1;
    Variable counter = edit.ghost(Type.Range.of(0, last), secret.span());
    Expr value = Expr.of(sequence.get(last));
    for (int i = last - 1; i >= 0; i--) {
      value =
          Expr.conditional(
              Expr.binary(Operator.EQUAL, Expr.load(counter), Expr.of(i)),
              Expr.of(sequence.get(i)),
              value);
    }
    Expr next =
        Expr.conditional(
            Expr.binary(Operator.LESS, Expr.load(counter), Expr.of(last)),
            Expr.binary(Operator.ADD, Expr.load(counter), Expr.of(1)),
            Expr.of(last));
    return new Supply(value, List.of(Effect.assign(counter, next)));
  }
}
