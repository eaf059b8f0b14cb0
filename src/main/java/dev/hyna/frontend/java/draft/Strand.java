package dev.hyna.frontend.java.draft;

import org.jspecify.annotations.Nullable;

/** A thread of the inlined program: the main one, or what one call of {@code start} begins. */
public record Strand(int id, String name, @Nullable Strand parent) {

  /** Whether the other is this thread, or has started it directly or through others. */
  public boolean descendsFrom(@Nullable Strand other) {
    return equals(other) || (parent != null && parent.descendsFrom(other));
  }
}
