package dev.hyna.source;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What comments mean to a check: they can hide code by accident, and silence a warning. */
public final class Comments {
  /** What this can warn of. */
  public enum Warning implements Code {
    NESTED_COMMENT
  }

  private static final String ALLOW = "//[ \\t]*hyna:[ \\t]*allow[ \\t]";

  private Comments() {}

  /** One warning for each block comment in which another one seems to begin. */
  public static List<SourceDiagnostic> nested(SourceFile file) {
    List<SourceDiagnostic> warnings = new ArrayList<>();
    String text = file.text();
    // Outside Java, an apostrophe is part of a name.
    String quotes = file.name().toLowerCase(Locale.ROOT).endsWith(".java") ? "\"'" : "\"";
    int at = text.contains("/*") ? 0 : text.length();
    while (at < text.length() && warnings.size() < Limits.ERRORS.max()) {
      if (text.startsWith("/*", at)) {
        int close = text.indexOf("*/", at + 2);
        if (close < 0) {
          break;
        }
        int inner = text.substring(at + 2, close).indexOf("/*");
        if (inner >= 0) {
          warnings.add(nested(file, at, at + 2 + inner));
        }
        at = close + 2;
      } else if (text.startsWith("//", at)) {
        at = file.line(file.lineOf(at)).end();
      } else if (text.startsWith("\"\"\"", at)) {
        at = past("\"\"\"", text, at + 3, text.length());
      } else if (quotes.indexOf(text.charAt(at)) >= 0) {
        at = past(text.substring(at, at + 1), text, at + 1, file.line(file.lineOf(at)).end());
      } else {
        at++;
      }
    }
    return warnings;
  }

  private static SourceDiagnostic nested(SourceFile file, int outer, int inner) {
    return SourceDiagnostic.warning(
            Warning.NESTED_COMMENT,
            "`/*` stands inside a comment, so the text before it is comment too, and is not checked",
            new Span(file, inner, inner + 2))
        .withLabel(new Span(file, outer, outer + 2), "the comment begins here")
        .withHelp("comments do not nest: close the first one with `*/`");
  }

  /** The offset after the quote that closes a literal, or the limit where none does. */
  private static int past(String quote, String text, int from, int limit) {
    int at = from;
    while (at < limit && !text.startsWith(quote, at)) {
      at += text.charAt(at) == '\\' ? 2 : 1;
    }
    return Math.min(at + quote.length(), limit);
  }

  /**
   * Whether {@code // hyna: allow CODE} stands on, or alone above, a line that the warning marks. A
   * warning without a line is silenced from anywhere in the files.
   */
  public static boolean allow(SourceDiagnostic warning, List<SourceFile> files) {
    Span span = warning.span();
    if (span == null) {
      return files.stream().anyMatch(file -> allows(file.text(), warning.code()));
    }
    return Stream.concat(Stream.of(span), warning.labels().stream().map(Label::span))
        .anyMatch(marked -> allowsAt(marked.file(), marked.line(), warning.code()));
  }

  private static boolean allowsAt(SourceFile file, int line, Code code) {
    if (allows(file.line(line).text(), code)) {
      return true;
    }
    // Several such comments may stand in a row, one for each code.
    for (int above = line - 1; above >= 1; above--) {
      String text = file.line(above).text().strip();
      if (!text.startsWith("//") || !text.contains("hyna:")) {
        return false;
      } else if (allows(text, code)) {
        return true;
      }
    }
    return false;
  }

  private static boolean allows(String text, Code code) {
    return text.contains("hyna:")
        && Pattern.compile(ALLOW + "(?:[\\w, \\t-]{0,200}[, \\t])?" + code.id() + "(?![\\w-])")
            .matcher(text)
            .find();
  }
}
