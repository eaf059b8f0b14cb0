package dev.hyna.frontend.model;

import dev.hyna.source.SourceFile;
import dev.hyna.source.Span;

/** Pieces of a file with all else blanked, so that they keep their lines and columns. */
public final class Extract {
  private final SourceFile file;
  private final StringBuilder text = new StringBuilder();
  private int reached;

  public Extract(SourceFile file) {
    this.file = file;
  }

  /** Puts text in the place of a span, which lies after all earlier ones. */
  public void put(Span place, String content) {
    file.text()
        .substring(reached, place.start())
        .codePoints()
        .forEach(point -> text.append(point == '\n' || point == '\r' ? (char) point : ' '));
    text.append(content);
    reached = place.end();
  }

  public SourceFile file() {
    return new SourceFile(file.name(), text.toString());
  }
}
