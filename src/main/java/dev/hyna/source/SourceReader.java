package dev.hyna.source;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** The one place where bytes become text. */
public final class SourceReader {
  private SourceReader() {}

  public static SourceFile read(Path path) throws InputException {
    try {
      return decode(path.toString(), Files.readAllBytes(path));
    } catch (IOException e) {
      throw new InputException(
          Diagnostic.error(FileError.UNREADABLE_FILE, "cannot read " + path, null));
    }
  }

  public static SourceFile read(String name, java.io.InputStream in) throws InputException {
    try {
      return decode(name, in.readAllBytes());
    } catch (IOException e) {
      throw new InputException(
          Diagnostic.error(FileError.UNREADABLE_FILE, "cannot read " + name, null));
    }
  }

  public static SourceFile decode(String name, byte[] bytes) throws InputException {
    return new SourceFile(name, new String(bytes, StandardCharsets.UTF_8));
  }
}
