package dev.hyna.report.html;

import dev.hyna.source.SourceFile;
import dev.hyna.source.Span;

/** A span as the editor counts: lines and UTF-16 units, from 0. */
public record SpanView(String file, Position from, Position to) {
  record Position(int line, int ch) {
    static Position of(SourceFile file, int offset) {
      int line = file.lineOf(offset);
      return new Position(line - 1, offset - file.line(line).start());
    }
  }

  public static SpanView of(Span span) {
    SourceFile file = span.file();
    return new SpanView(
        file.name(), Position.of(file, span.start()), Position.of(file, span.end()));
  }
}
