package dev.hyna.program;

import org.jspecify.annotations.Nullable;

/**
 * The label of a transition, or the closer {@link #END}.
 *
 * @param element which element of a public array was read, or {@link #NO_ELEMENT}
 * @param released whether the value counts only once the action is in the past
 */
public record Action(String name, int element, @Nullable Value value, boolean released) {
  public static final int NO_ELEMENT = -1;
  public static final String DECLASSIFY = "declassify";

  /** Closes the final slice. Its element sets it apart from an action that a user calls end. */
  public static final Action END = new Action("end", -2, null, false);

  public Action {
    released &= value != null;
  }

  public static Action named(String name) {
    return new Action(name, NO_ELEMENT, null, false);
  }

  public static Action reading(Cell cell, Value value) {
    return new Action(
        cell.variable().name(),
        cell.variable().isArray() ? cell.element() : NO_ELEMENT,
        value,
        false);
  }

  /** What is compared while this action closes a slice or lies ahead: no released value. */
  public Action asCloser() {
    return released ? withoutValue() : this;
  }

  /** What {@code actions deterministic} compares. */
  public Action withoutValue() {
    return new Action(name, element, null, false);
  }

  public boolean isEnd() {
    return equals(END);
  }

  @Override
  public String toString() {
    return name
        + (element >= 0 ? "[" + element + "]" : "")
        + (value == null ? "" : "(" + value + ")");
  }
}
