package dev.hyna.program;

import dev.hyna.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * A named sequence of outputs.
 *
 * @param span null for {@code out}, which always exists
 * @param isPublic false where the channel's level hides it from the observer
 */
public record Channel(String name, @Nullable Span span, boolean isPublic) {
  public static final Channel OUT = new Channel("out", null);

  public Channel(String name, @Nullable Span span) {
    this(name, span, true);
  }

  @Override
  public String toString() {
    return name;
  }
}
