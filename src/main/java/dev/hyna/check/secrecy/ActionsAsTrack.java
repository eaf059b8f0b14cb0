package dev.hyna.check.secrecy;

import dev.hyna.policy.Track;
import dev.hyna.program.Cell;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.ProgramEdit;
import dev.hyna.program.Type;
import dev.hyna.program.Variable;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Rewrites a program so that it has no actions, and spells them on a track instead. Its whole runs
 * then lie in one slice, where a formula can compare them.
 */
final class ActionsAsTrack {
  private static final Type DIGIT = Type.Range.signed(Long.SIZE);

  private final ProgramEdit edit;
  private final Span span;

  /** It changes at each action, so that equal actions in a row are two letters. */
  private final Variable toggle;

  /**
   * They hold the last action: its kind, its element, and its value in as many digits as needed.
   */
  private final List<Variable> parts = new ArrayList<>();

  private final Map<List<Object>, Integer> kinds = new HashMap<>();

  /** The program must have a step. */
  ActionsAsTrack(Program program) {
    this.edit = new ProgramEdit(program);
    this.span = program.steps().get(0).origin().span();
    this.toggle = edit.ghost(Type.bool(), span);
    int bits =
        program.steps().stream()
            .flatMap(step -> step.effects().stream())
            .filter(Effect.Emit.class::isInstance)
            .flatMap(emit -> Effects.operandsOf(emit).stream())
            .mapToInt(
                value -> Math.max(value.type().min().bitLength(), value.type().max().bitLength()))
            .max()
            .orElse(0);
    IntStream.range(0, 3 + bits / Operator.MAX_SHIFT)
        .forEach(part -> parts.add(edit.ghost(DIGIT, span)));
    edit.expand(this::withoutAction);
  }

  private List<Effect> withoutAction(Effect effect) {
    List<Effect> effects = new ArrayList<>();
    if (effect instanceof Effect.Emit emit) {
      Expr value = Objects.requireNonNullElse(emit.value(), Expr.of(0));
      spell(
          List.of(emit.name(), emit.value() == null, value.type().kind()),
          Expr.of(emit.element()),
          value,
          effects);
    } else if (effect instanceof Effect.Read read && read.acts()) {
      Place target = read.target();
      Variable input = edit.ghost(target.variable().type(), span);
      effects.add(new Effect.Read(Place.of(input)));
      spell(
          List.of(target.variable()),
          Objects.requireNonNullElse(target.index(), Expr.of(0)),
          Expr.load(input),
          effects);
      effects.add(new Effect.Assign(target, Expr.load(input), null));
    } else {
      effects.add(effect);
    }
    return effects;
  }

  private void spell(List<Object> kind, Expr element, Expr value, List<Effect> effects) {
    effects.add(Effect.assign(toggle, Expr.not(Expr.load(toggle))));
    effects.add(
        Effect.assign(parts.get(0), Expr.of(kinds.computeIfAbsent(kind, unused -> kinds.size()))));
    effects.add(Effect.assign(parts.get(1), element));
    Expr rest = value;
    for (Variable digit : parts.subList(2, parts.size())) {
      effects.add(Effect.assign(digit, rest));
      rest =
          rest.type() instanceof Type.Range
              ? Expr.binary(Operator.SHIFT_RIGHT, rest, Expr.of(Operator.MAX_SHIFT))
              : Expr.of(0);
    }
  }

  /** It has the program's steps, under their numbers. */
  Program variant() {
    return edit.build();
  }

  Track track() {
    return new Track.Cells(
        "actions",
        Stream.concat(Stream.of(toggle), parts.stream()).map(part -> new Cell(part, 0)).toList());
  }
}
