package dev.hyna.program;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The label of a transition, or the closer {@link #END}.
 *
 * @param element which element of a public array was read, or {@link #NO_ELEMENT}
 * @param released whether the value counts only once the action is in the past
 * @param axes those of the array that was read. They serve only to spell the element.
 */
public record Action(
    String name, int element, @Nullable Value value, boolean released, List<Axis> axes) {
  public static final int NO_ELEMENT = -1;
  public static final String DECLASSIFY = "declassify";

  /** Closes the final slice. Its element sets it apart from an action that a user calls end. */
  public static final Action END = new Action("end", -2, null, false);

  public Action {
    released &= value != null;
  }

  public Action(String name, int element, @Nullable Value value, boolean released) {
    this(name, element, value, released, List.of());
  }

  public static Action reading(Cell cell, @Nullable Value value) {
    return new Action(
        cell.variable().name(),
        cell.variable().isArray() ? cell.element() : NO_ELEMENT,
        value,
        false,
        cell.variable().axes());
  }

  /** What is compared while this action closes a slice or lies ahead: no released value. */
  public Action asCloser() {
    return released ? withoutValue() : this;
  }

  /** What {@code actions deterministic} compares. */
  public Action withoutValue() {
    return new Action(name, element, null, false, axes);
  }

  public boolean isEnd() {
    return equals(END);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Action that
        && element == that.element
        && released == that.released
        && name.equals(that.name)
        && Objects.equals(value, that.value);
  }

  @Override
  public int hashCode() {
    return (name.hashCode() * 31 + element) * 31 + Objects.hashCode(value);
  }

  @Override
  public String toString() {
    return (axes.isEmpty() && element >= 0
            ? name + "[" + element + "]"
            : Axis.spell(name, axes, element))
        + (value == null ? "" : "(" + value + ")");
  }

  /** The action of an emit, before it has its value. */
  public static Action of(Effect.Emit emit, Program program) {
    List<Axis> axes =
        emit.element() < 0
            ? List.of()
            : program.variables().stream()
                .filter(variable -> variable.name().equals(emit.name()))
                .findFirst()
                .map(Variable::axes)
                .orElse(List.of());
    return new Action(emit.name(), emit.element(), null, false, axes);
  }
}
