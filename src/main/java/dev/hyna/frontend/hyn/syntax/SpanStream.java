package dev.hyna.frontend.hyn.syntax;

import dev.hyna.source.Span;
import dev.hyna.source.Typography;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.misc.Interval;

/**
 * Feeds a span to the lexer without copying it, so that a token's offsets are those of the file.
 */
final class SpanStream implements CharStream {
  /**
   * The lexer is fast only on ASCII, so it is shown this character in place of every other letter.
   * No keyword contains it.
   */
  private static final char ANY_LETTER = '$';

  private final Span span;
  private final String text;
  private int position;

  SpanStream(Span span) {
    this.span = span;
    this.text = span.file().text();
    this.position = span.start();
  }

  @Override
  public int LA(int ahead) {
    int at = position + (ahead > 0 ? ahead - 1 : ahead);
    if (at < span.start() || at >= span.end()) {
      return EOF;
    }
    char c = text.charAt(at);

    return c > 0x7F && Character.isLetter(c) ? ANY_LETTER : Typography.plain(c);
  }

  @Override
  public String getText(Interval interval) {
    return text.substring(interval.a, interval.b + 1);
  }

  @Override
  public void consume() {
    position++;
  }

  @Override
  public int mark() {
    return -1;
  }

  @Override
  public void release(int marker) {}

  @Override
  public int index() {
    return position;
  }

  @Override
  public void seek(int index) {
    position = index;
  }

  @Override
  public int size() {
    return span.end();
  }

  @Override
  public String getSourceName() {
    return span.file().name();
  }
}
