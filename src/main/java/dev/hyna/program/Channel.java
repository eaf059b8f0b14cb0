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

  /**
   * What the JVM prints of an uncaught exception. That a run crashes is excused, so a run that
   * prints nothing here differs from no other.
   */
  public static final Channel UNCAUGHT = new Channel("uncaught", null);

  public Channel(String name, @Nullable Span span) {
    this(name, span, true);
  }

  public static final Channel EXIT_STATUS = new Channel("exit_status", null);

  /** Whether it shows how a Java run ends, so that it is no surprise if nothing is output on it. */
  public boolean isOfEndings() {
    return equals(UNCAUGHT) || equals(EXIT_STATUS);
  }

  @Override
  public String toString() {
    return name;
  }
}
