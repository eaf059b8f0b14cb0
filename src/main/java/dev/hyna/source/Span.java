package dev.hyna.source;

/** The text from {@code start} up to but excluding {@code end}, as UTF-16 offsets. */
public record Span(SourceFile file, int start, int end) {
  public int line() {
    return file.lineOf(start);
  }

  public int column() {
    return file.columnOf(start);
  }

  public int endLine() {
    return file.lineOf(end);
  }

  /** The column just after the last character. */
  public int endColumn() {
    return file.columnOf(end);
  }

  public String text() {
    return file.text().substring(start, end);
  }

  @Override
  public String toString() {
    return file.name() + ":" + line() + ":" + column();
  }
}
