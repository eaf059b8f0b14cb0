package dev.hyna.lsp;

import dev.hyna.source.SourceFile;
import dev.hyna.source.Span;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The parser gives up on a text that lacks a closing brace, as a text often does while it is typed.
 * For navigation a guess will do, and indentation gives one.
 */
final class MissingBraces {
  static final Pattern PROSE = Pattern.compile("//.*+|/\\*(?s:.*?)(?:\\*/|\\z)|\"[^\"\r\n]*+\"?");

  private MissingBraces() {}

  /**
   * A copy with the braces in place of spaces, so that all offsets stay; the file if none lacks.
   */
  static SourceFile supplied(SourceFile file) {
    String code = PROSE.matcher(file.text()).replaceAll(found -> blank(found.group()));
    int missing = code.chars().map(c -> c == '{' ? 1 : c == '}' ? -1 : 0).sum();
    if (missing <= 0) {
      return file;
    }
    StringBuilder copy = new StringBuilder(code);
    // The indentation of the line of each brace that is open.
    Deque<Integer> open = new ArrayDeque<>();
    for (int number = 1; number <= file.lineCount(); number++) {
      Span span = file.line(number);
      String line = code.substring(span.start(), span.end());
      int indent = line.length() - line.stripLeading().length();
      int deepestKept = line.stripLeading().startsWith("}") ? indent : indent - 1;
      for (int at = span.start() + indent - 1;
          !line.isBlank()
              && missing > 0
              && !open.isEmpty()
              && open.peek() > deepestKept
              && Character.isWhitespace(code.charAt(at));
          at--) {
        copy.setCharAt(at, '}');
        open.pop();
        missing--;
      }
      for (int i = 0; i < line.length(); i++) {
        if (line.charAt(i) == '{') {
          open.push(indent);
        } else if (line.charAt(i) == '}') {
          open.poll();
        }
      }
    }
    return new SourceFile(file.name(), copy + "}".repeat(missing));
  }

  /** A comment becomes spaces. A text stays one, but without braces. */
  private static String blank(String prose) {
    return prose.startsWith("/")
        ? " ".repeat(prose.length())
        : Matcher.quoteReplacement(prose.replaceAll("[{}]", " "));
  }
}
