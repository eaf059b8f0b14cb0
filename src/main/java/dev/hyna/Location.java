package dev.hyna;

import dev.hyna.source.Span;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of source text. Lines and columns start at 1, and columns count code points.
 *
 * @param file the name of the program or policy file
 * @param line the line of the first character
 * @param column the column of the first character
 * @param endLine the line of the last character
 * @param endColumn the column just after the last character
 */
public record Location(String file, int line, int column, int endLine, int endColumn) {
  static Optional<Location> of(@Nullable Span span) {
    return span == null
        ? Optional.empty()
        : Optional.of(
            new Location(
                span.file().name(), span.line(), span.column(), span.endLine(), span.endColumn()));
  }

  /** Returns {@code file:line:column}. */
  @Override
  public String toString() {
    return file + ":" + line + ":" + column;
  }
}
