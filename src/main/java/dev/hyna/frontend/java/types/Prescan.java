package dev.hyna.frontend.java.types;

import dev.hyna.source.SourceFile;
import dev.hyna.source.Span;
import dev.hyna.source.Typography;

/**
 * One pass over a file before the parser sees it. Outside literals and comments, it puts plain
 * characters for those pasted from slides, and bounds the nesting. Offsets stay the same.
 */
final class Prescan {

  private Prescan() {}

  static String clean(SourceFile file) {
    String text = file.text();
    char[] cleaned = text.toCharArray();
    int depth = 0;
    for (int i = 0; i < cleaned.length; i = next(text, i)) {
      char c = Typography.plain(cleaned[i]);
      cleaned[i] = c;
      if (c == ')' || c == ']' || c == '}') {
        depth--;
      } else if ((c == '(' || c == '[' || c == '{') && ++depth > JavaLimits.BRACKET_DEPTH) {
        throw Refusal.limit(
                "brackets are nested more than " + JavaLimits.BRACKET_DEPTH + " deep",
                "move the inner part into a method")
            .at(new Span(file, i, i + 1));
      }
    }
    return new String(cleaned);
  }

  /** The offset after the character, comment or literal that begins here. */
  private static int next(String text, int at) {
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
