package dev.hyna.explain.story;

import dev.hyna.explain.FormText;
import dev.hyna.explain.QueueText;
import dev.hyna.explain.StepText;
import dev.hyna.explain.Wording;
import dev.hyna.explain.cause.Event;
import dev.hyna.kripke.Transition;
import dev.hyna.program.Action;
import dev.hyna.program.Cell;
import dev.hyna.program.Effect;
import dev.hyna.program.Notation;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.Value;
import dev.hyna.source.SourceFile;
import dev.hyna.source.Span;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How a finding names threads, places and actions. */
final class Phrases {
  final FormText form;
  private final Program program;
  private final @Nullable SourceFile home;

  /** A place outside the home file is named with its file. */
  Phrases(Program program, @Nullable Span home) {
    this.program = program;
    this.form = FormText.of(program);
    this.home = home == null ? null : home.file();
  }

  /** Capitalises a sentence, unless it opens with a name. */
  static String sentence(String text) {
    boolean opensWithName = text.matches("(?s)[^ ]*[(/.:].*");
    return (opensWithName ? text : Character.toUpperCase(text.charAt(0)) + text.substring(1)) + ".";
  }

  String at(Span span) {
    return form.at(span, home);
  }

  String at(Step step) {
    return at(step.origin().span());
  }

  /** A step by its line, and by its text too where another stands on that line. */
  String apart(Step step, Step other) {
    return at(step).equals(at(other)) && !step.origin().span().equals(other.origin().span())
        ? Wording.code(StepText.oneLine(step.origin().span())) + " (" + at(step) + ")"
        : at(step);
  }

  /** As in "lines 6 and 7". */
  String both(Step one, Step other) {
    Span first = one.origin().span();
    Span second = other.origin().span();
    if (first.equals(second)) {
      boolean isSplit =
          !one.equals(other) && Objects.equals(one.origin().call(), other.origin().call());
      return (isSplit ? "two steps of " : "two executions of ") + at(first);
    }
    if (at(first).equals(at(second))) {
      return Wording.code(StepText.oneLine(first))
          + " and "
          + Wording.code(StepText.oneLine(second))
          + " ("
          + at(first)
          + ")";
    }
    return first.file().equals(home) && second.file().equals(home)
        ? "lines " + first.line() + " and " + second.line()
        : at(first) + " and " + at(second);
  }

  String who(Step step) {
    String name = program.notation().name(program.threads().get(step.thread()));
    if (program.threads().size() == 1) {
      return form.actor;
    }
    return step.thread() == 0
        ? "the main thread"
        : name.endsWith(")") || name.startsWith("Thread")
            ? name
            : (name.contains(" = ") ? "the thread with " : "thread ") + Wording.code(name);
  }

  /** As in "read `status` = On". */
  String did(Transition acting) {
    Action action = Objects.requireNonNull(acting.action());
    if (StepText.isInput(acting)) {
      Place target = acting.step().input();
      Value value = Objects.requireNonNull(action.value());
      return "read "
          + Wording.code(action.withoutValue())
          + " = "
          + (target == null ? value : spell(new Cell(target.variable(), 0), value));
    }
    if (action.name().equals(Action.DECLASSIFY)) {
      return "released the value " + action.value();
    }
    return form.acted + " " + Wording.code(action);
  }

  Notation.Alias alias(Cell cell) {
    return QueueText.alias(cell, program);
  }

  boolean isNamed(Cell cell) {
    return program.notation().isNamed(cell);
  }

  /** What the user calls the cell, or the collection or queue that it is part of. */
  String name(Cell cell) {
    return Wording.code(isNamed(cell) ? alias(cell).name() : cell);
  }

  String spell(Cell cell, Value value) {
    return program.notation().spell(cell, value);
  }

  /** The variable that an input comes into, or its line where the user has no name for it. */
  String name(Event input) {
    Cell cell = Objects.requireNonNull(input.cell);
    return isNamed(cell) || input.writesSecret() || isDraw(input)
        ? name(cell)
        : "the input at " + at(input.span);
  }

  /** As in "the secret `h`". */
  String input(Event input) {
    String name = name(input);
    return input.writesSecret()
        ? "the secret " + name
        : name.startsWith("`")
            ? (isDraw(input) ? "the draw " : "the unlabelled input ") + name
            : name;
  }

  /** Whether the input is a {@code random} or a {@code flip}. */
  static boolean isDraw(Event input) {
    Effect.Read read = input.step == null ? null : input.step.read();
    return read != null && read.odds() != null;
  }
}
