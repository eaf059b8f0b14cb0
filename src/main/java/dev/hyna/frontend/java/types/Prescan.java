package dev.hyna.frontend.java.types;

import dev.hyna.source.SourceFile;
import dev.hyna.source.Span;
import dev.hyna.source.Typography;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * One pass over each file before the parser sees it. Outside literals and comments, it puts plain
 * characters for those pasted from slides, which keeps all offsets. It also refuses what would keep
 * the parser busy for long, since nothing can stop that once it runs.
 */
final class Prescan {
  /** The parser keeps a token for each blank too, but a much smaller one. */
  private static final int BLANKS_PER_TOKEN = 4;

  /**
   * The parser reads the body of a lambda or an anonymous class twice, and so on for those in it.
   */
  private static final long MOST_READINGS = 200L * JavaLimits.TOKENS;

  private enum Bracket {
    PLAIN,
    CREATION_ARGUMENTS,
    BODY
  }

  private final Deque<Bracket> open = new ArrayDeque<>();
  private int tokens;
  private long readings;
  private int bodies;

  /**
   * Counts the open {@code <} signs, since the parser reads ahead after each for type arguments.
   */
  private int angles;

  private boolean afterNew;
  private boolean bodyMayFollow;

  String clean(SourceFile file) {
    String text = file.text();
    char[] cleaned = text.toCharArray();
    for (int i = 0; i < cleaned.length; i = next(text, i)) {
      cleaned[i] = Typography.plain(cleaned[i]);
      refuseCurlyQuote(file, i);
      if (isUnclosedLiteral(text, i)) {
        for (int at = next(text, i) - 1; at >= 0 && text.charAt(at) != '\n'; at--) {
          refuseCurlyQuote(file, at);
        }
      }
      boolean continues =
          i > 0
              && Character.isJavaIdentifierPart(cleaned[i])
              && Character.isJavaIdentifierPart(cleaned[i - 1]);
      if (Character.isWhitespace(cleaned[i])) {
        tokens += i % BLANKS_PER_TOKEN == 0 ? 1 : 0;
      } else if (!continues) {
        take(text, i);
      }
      if (tokens > JavaLimits.TOKENS) {
        throw Refusal.limit(
                "the program has more than " + JavaLimits.TOKENS + " words and signs",
                "give only the files that the entry method needs")
            .at(new Span(file, i, i + 1));
      } else if (open.size() + angles > JavaLimits.BRACKET_DEPTH || readings > MOST_READINGS) {
        throw Refusal.limit(
                "brackets, lambdas or anonymous classes are nested too deeply",
                "move the inner part into a method")
            .at(new Span(file, i, i + 1));
      }
    }
    return new String(cleaned);
  }

  private static void refuseCurlyQuote(SourceFile file, int at) {
    char c = file.text().charAt(at);
    if ("\u2018\u2019\u201C\u201D\u201E".indexOf(c) >= 0) {
      throw new Refusal(
          JavaCode.JAVA_SYNTAX,
          "`" + c + "` is a curly quote, as word processors write them",
          new Span(file, at, at + 1),
          "write a straight one, `\"` or `'`");
    }
  }

  /** A literal that runs to the end of its line may have been closed by a curly quote. */
  private static boolean isUnclosedLiteral(String text, int at) {
    char quote = text.charAt(at);
    return (quote == '"' || quote == '\'') && text.charAt(next(text, at) - 1) != quote;
  }

  private void take(String text, int at) {
    char c = text.charAt(at);
    tokens++;
    readings += 1L << bodies;
    Bracket closed = ")]}".indexOf(c) >= 0 ? open.poll() : null;
    if ("([{".indexOf(c) >= 0) {
      open.push(
          c == '{' && bodyMayFollow
              ? Bracket.BODY
              : c == '(' && afterNew ? Bracket.CREATION_ARGUMENTS : Bracket.PLAIN);
      bodies += open.element() == Bracket.BODY ? 1 : 0;
    }
    bodies -= closed == Bracket.BODY ? 1 : 0;
    angles =
        c == '<'
            ? angles + 1
            : ";{}()=|".indexOf(c) >= 0 || text.startsWith("&&", at)
                ? 0
                : c == '>' ? Math.max(0, angles - 1) : angles;
    afterNew = text.startsWith("new ", at) || (afterNew && ";{}()".indexOf(c) < 0);
    bodyMayFollow =
        closed == Bracket.CREATION_ARGUMENTS
            || text.startsWith("->", at - 1)
            || (bodyMayFollow && c == '/');
  }

  /** The offset after the character, comment or literal that begins here. */
  static int next(String text, int at) {
    if (text.startsWith("/*", at)) {
      int end = text.indexOf("*/", at + 2);
      return end < 0 ? text.length() : end + 2;
    }
    boolean comment = text.startsWith("//", at);
    boolean block = text.startsWith("\"\"\"", at);
    char first = text.charAt(at);
    if (!comment && first != '"' && first != '\'') {
      return at + 1;
    }
    String quote = block ? "\"\"\"" : String.valueOf(first);
    for (int i = at + quote.length(); i < text.length(); i++) {
      char c = text.charAt(i);
      if (!block && (c == '\n' || c == '\r')) {
        return i;
      } else if (!comment && c == '\\') {
        i++;
      } else if (!comment && text.startsWith(quote, i)) {
        return i + quote.length();
      }
    }
    return text.length();
  }
}
