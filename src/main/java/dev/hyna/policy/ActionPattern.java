package dev.hyna.policy;

import dev.hyna.program.Action;
import dev.hyna.program.Value;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What follows {@code on}. A null name or value matches any. */
public record ActionPattern(
    @Nullable String name, int element, @Nullable Value value, boolean exact) {
  public static ActionPattern of(@Nullable String name, @Nullable Value value) {
    return new ActionPattern(name, Action.NO_ELEMENT, value, false);
  }

  /** Matches this action alone: its element, and its value or the lack of one. */
  public static ActionPattern exactly(Action action) {
    return new ActionPattern(action.name(), action.element(), action.value(), true);
  }

  public boolean matches(Action action) {
    return (name == null || name.equals(action.name()))
        && ((value == null && !exact) || Objects.equals(value, action.value()))
        && ((!exact && element == Action.NO_ELEMENT) || element == action.element());
  }

  @Override
  public String toString() {
    return name == null
        ? String.valueOf(value)
        : new Action(name, element, value, false).toString();
  }
}
