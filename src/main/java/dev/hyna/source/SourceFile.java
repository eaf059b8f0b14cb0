package dev.hyna.source;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A named text. Lines end in LF, CRLF or CR; lines and columns start at 1. */
public final class SourceFile {
  private final String name;
  private final String text;
  private final int[] lineStarts;

  private final boolean encodingGuessed;

  public SourceFile(String name, String text) {
    this(name, text, false);
  }

  SourceFile(String name, String text, boolean encodingGuessed) {
    this.encodingGuessed = encodingGuessed;
    this.name = name;
    this.text = text;
    IntStream.Builder starts = IntStream.builder().add(0);
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\n' || (c == '\r' && !text.startsWith("\n", i + 1))) {
        starts.add(i + 1);
      }
    }
    this.lineStarts = starts.build().toArray();
  }

  public String name() {
    return name;
  }

  public String text() {
    return text;
  }

  /** Whether the bytes were not UTF-8, so that what is not ASCII may have been misread. */
  public boolean isEncodingGuessed() {
    return encodingGuessed;
  }

  public Span all() {
    return new Span(this, 0, text.length());
  }

  public int lineCount() {
    return lineStarts.length;
  }

  public int lineOf(int offset) {
    int found = Arrays.binarySearch(lineStarts, offset);
    return found >= 0 ? found + 1 : -found - 1;
  }

  /** Counts code points, so a tab or an emoji is one column. */
  public int columnOf(int offset) {
    return text.codePointCount(lineStarts[lineOf(offset) - 1], offset) + 1;
  }

  /** The whole line, without its terminator. */
  public Span line(int line) {
    int start = lineStarts[line - 1];
    int end = line < lineStarts.length ? lineStarts[line] : text.length();
    while (end > start && (text.charAt(end - 1) == '\n' || text.charAt(end - 1) == '\r')) {
      end--;
    }
    return new Span(this, start, end);
  }

  @Override
  public String toString() {
    return name;
  }
}
