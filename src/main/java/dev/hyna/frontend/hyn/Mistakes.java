package dev.hyna.frontend.hyn;

import dev.hyna.source.Diagnostic;
import org.jspecify.annotations.Nullable;

/** Recognizes the syntax errors that come from the habits of other languages, and from slips. */
final class Mistakes {
  private Mistakes() {}

  static @Nullable Diagnostic recognize(SyntaxError error) {
    return null;
  }
}
