package dev.hyna.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The one place where bytes become text. However a file was saved, the result has the same lines,
 * no byte-order mark, and plain {@link Typography}.
 */
public final class SourceReader {
  private static final int MOST_NEIGHBOURS = 2000;

  /** DOS ended text files with this. */
  private static final String END_OF_FILE_MARK = "\u001a";

  private SourceReader() {}

  public static SourceFile read(Path path) throws InputException {
    return decode(path.toString(), bytes(path));
  }

  public static byte[] bytes(Path path) throws InputException {
    String name = path.toString();
    if (Files.isDirectory(path)) {
      throw unreadable(name, "it is a folder", "name a file in it");
    }
    try (InputStream in = Files.newInputStream(path)) {
      return bytes(name, in);
    } catch (NoSuchFileException e) {
      throw Files.isSymbolicLink(path)
          ? unreadable(name, "it is a link to a file that does not exist", null)
          : unreadable(name, "there is no such file", suggestion(path));
    } catch (AccessDeniedException e) {
      throw unreadable(name, "permission is denied", null);
    } catch (IOException e) {
      throw unreadable(name, reason(e), null);
    }
  }

  public static SourceFile read(String name, InputStream in) throws InputException {
    return decode(name, bytes(name, in));
  }

  /** Reads no further than the limit, so an endless stream is refused too. */
  public static byte[] bytes(String name, InputStream in) throws InputException {
    try {
      return in.readNBytes(Limits.FILE_BYTES.max() + 1);
    } catch (IOException e) {
      throw unreadable(name, reason(e), null);
    }
  }

  public static SourceFile decode(String name, byte[] bytes) throws InputException {
    requireSize(name, bytes.length);
    Decoding decoding = Decoding.of(name, bytes);
    return new SourceFile(name, clean(name, decoding.text()), decoding.guessed());
  }

  /** For text that was never bytes, such as what was typed or pasted into an editor. */
  public static SourceFile of(String name, String text) throws InputException {
    requireSize(name, text.length());
    return new SourceFile(name, clean(name, text));
  }

  private static String clean(String name, String text) {
    int start = 0;
    while (start < text.length() && text.charAt(start) == 0xFEFF) {
      start++;
    }
    String bare = text.substring(start, text.length() - (text.endsWith(END_OF_FILE_MARK) ? 1 : 0));
    // In Java, typography inside a literal is part of the program, so its front end sees to the
    // rest.
    return name.toLowerCase(Locale.ROOT).endsWith(".java") ? bare : Typography.plain(bare);
  }

  private static void requireSize(String name, int size) throws InputException {
    if (size > Limits.FILE_BYTES.max()) {
      throw new InputException(
          Limits.FILE_BYTES
              .exceeded(null)
              .withHelp("check that " + name + " is the file that you meant"));
    }
  }

  /** A neighbour with a similar name, or with this name and an extension that was left off. */
  private static @Nullable String suggestion(Path missing) {
    Path folder = missing.toAbsolutePath().getParent();
    if (folder == null || !Files.isDirectory(folder)) {
      return "its folder does not exist either";
    }
    Set<String> neighbours = new TreeSet<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
      for (Iterator<Path> next = entries.iterator();
          next.hasNext() && neighbours.size() < MOST_NEIGHBOURS; ) {
        neighbours.add(String.valueOf(next.next().getFileName()));
      }
    } catch (IOException | DirectoryIteratorException e) {
      return null;
    }
    String name = String.valueOf(missing.getFileName());
    List<String> extended =
        neighbours.stream().filter(neighbour -> neighbour.startsWith(name + ".")).toList();
    return extended.isEmpty()
        ? Suggestions.didYouMean(name, neighbours)
        : Suggestions.offer(extended.get(0));
  }

  private static String reason(IOException e) {
    String reason = e instanceof FileSystemException fault ? fault.getReason() : e.getMessage();
    return reason == null ? "the system reports an error" : reason.toLowerCase(Locale.ROOT);
  }

  private static InputException unreadable(String name, String reason, @Nullable String help) {
    return new InputException(
        SourceDiagnostic.error(
                FileError.UNREADABLE_FILE, "cannot read " + name + ": " + reason, null)
            .withHelp(help));
  }
}
