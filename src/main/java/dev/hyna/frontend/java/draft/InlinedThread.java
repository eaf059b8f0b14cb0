package dev.hyna.frontend.java.draft;

import org.jspecify.annotations.Nullable;

/** A thread of the inlined program: the main one, or what one call of {@code start} begins. */
public record InlinedThread(int id, String name, @Nullable InlinedThread parent) {

  /** Whether the other is this thread, or has started it directly or through others. */
  public boolean descendsFrom(@Nullable InlinedThread other) {
    return equals(other) || (parent != null && parent.descendsFrom(other));
  }
}
