package dev.hyna.cli;

import java.io.IOException;
import java.io.UncheckedIOException;

/** The text report's pieces as strings, which a stream then takes in one write. */
final class Texts {
  /** Writes some text. */
  interface Content {
    void write(Appendable out) throws IOException;
  }

  private Texts() {}

  static String of(Content content) {
    StringBuilder text = new StringBuilder();
    try {
      content.write(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }
}
