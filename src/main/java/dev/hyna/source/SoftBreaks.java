package dev.hyna.source;

import java.util.ArrayList;
import java.util.List;

/** Finds text that a line comment hides although its author may see it on a line of its own. */
public final class SoftBreaks {
  /** What this can warn of. */
  public enum Warning implements Code {
    HIDDEN_LINE
  }

  private SoftBreaks() {}

  /** At most one warning for each line, in one pass over the text. */
  public static List<SourceDiagnostic> warnings(SourceFile file) {
    List<SourceDiagnostic> warnings = new ArrayList<>();
    String text = file.text();
    int at = text.indexOf("//");
    while (at >= 0 && warnings.size() < Limits.ERRORS.max()) {
      boolean broken = false;
      int hidden = -1;
      for (; at < text.length() && text.charAt(at) != '\n' && text.charAt(at) != '\r'; at++) {
        char c = text.charAt(at);
        if (Typography.isSoftBreak(c)) {
          broken = true;
        } else if (broken && hidden < 0 && !Character.isWhitespace(c)) {
          broken = !text.startsWith("//", at);
          hidden = broken ? at : -1;
        }
      }
      if (hidden >= 0) {
        warnings.add(
            SourceDiagnostic.warning(
                    Warning.HIDDEN_LINE,
                    "this text follows a soft line break, so it is still part of the comment",
                    new Span(file, hidden, at))
                .withHelp("if it is meant as code, put a real line break before it"));
      }
      at = text.indexOf("//", at);
    }
    return warnings;
  }
}
