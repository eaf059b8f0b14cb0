package dev.hyna.frontend;

import dev.hyna.source.FileError;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.SourceFile;
import dev.hyna.source.SourceReader;
import java.io.IOException;
import java.nio.file.Path;

/** Which files a program may import. A path is taken from the folder of the file that names it. */
public interface Imports {
  /** For text that came from no folder, such as the playground's. */
  Imports NONE =
      file -> {
        throw refused(
            "this program was given as text alone, so it can import nothing",
            "paste the declarations into it");
      };

  Imports ANYWHERE = SourceReader::read;

  /** The files in a folder and below it, wherever links lead. */
  static Imports within(Path folder) {
    return file -> {
      if (!real(file).startsWith(real(folder))) {
        throw refused(
            "this file lies outside the folder that imports may come from",
            "put it in the folder of the program");
      }
      return SourceReader.read(file);
    };
  }

  SourceFile read(Path file) throws InputException;

  /**
   * The same path for every way to name one file. A file that is missing has its folder's real
   * path.
   */
  static Path real(Path file) {
    Path absolute = file.toAbsolutePath();
    try {
      return absolute.toRealPath();
    } catch (IOException e) {
      Path folder = absolute.getParent();
      return folder == null ? absolute : real(folder).resolve(absolute.getFileName()).normalize();
    }
  }

  private static InputException refused(String message, String help) {
    return new InputException(
        SourceDiagnostic.error(FileError.UNREADABLE_FILE, message, null).withHelp(help));
  }
}
