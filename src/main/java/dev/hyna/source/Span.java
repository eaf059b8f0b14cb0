package dev.hyna.source;

/** The text from {@code start} up to but excluding {@code end}, as UTF-16 offsets. */
public record Span(SourceFile file, int start, int end) {
  private static final int LONGEST_QUOTE = 40;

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

  /** From the start of this span to the end of a later one. */
  public Span through(Span last) {
    return new Span(file, start, last.end);
  }

  public boolean covers(Span inner) {
    return file.equals(inner.file) && start <= inner.start && inner.end <= end;
  }

  /** The beginning of the text, on one line and in backquotes, as messages show code. */
  public String quoted() {
    return quoted(LONGEST_QUOTE);
  }

  public String quoted(int longest) {
    return "`" + oneLine(longest) + "`";
  }

  /** The text with single spaces and no closing semicolon, cut after so many characters. */
  public String oneLine(int longest) {
    String line =
        file.text()
            .substring(start, Math.min(end, start + 10 * longest))
            .strip()
            .replaceAll("\\s+", " ")
            .replaceFirst(";$", "");
    return line.codePointCount(0, line.length()) <= longest
        ? line
        : line.substring(0, line.offsetByCodePoints(0, longest)) + "...";
  }

  @Override
  public String toString() {
    return file.name() + ":" + line() + ":" + column();
  }
}
