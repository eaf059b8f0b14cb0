package dev.hyna.program;

import dev.hyna.source.Span;
import org.jspecify.annotations.Nullable;

/** A named sequence of outputs. The span is null for {@code out}, which always exists. */
public record Channel(String name, @Nullable Span span) {
  public static final Channel OUT = new Channel("out", null);

  @Override
  public String toString() {
    return name;
  }
}
