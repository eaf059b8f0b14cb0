package dev.hyna.cli;

import dev.hyna.analysis.Failure;
import dev.hyna.analysis.Frontends;
import dev.hyna.source.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Where a result goes: standard output, or a file that is written whole or not at all. */
final class Destination {
  /** Nobody writes a result to such a file on purpose: the output's name was left out. */
  private static final List<String> SOURCE_ENDINGS = List.of(".hyn", ".hna", ".java");

  private final Host host;
  private final @Nullable Path file;

  private Destination(Host host, @Nullable Path file) {
    this.host = host;
    this.file = file;
  }

  /** Declares {@code -o}. */
  static Supplier<@Nullable String> option(Syntax syntax) {
    return syntax.text("-o --output", "FILE", "Write to this file in place of standard output.");
  }

  /**
   * Call before the work, so that a bad name is refused at once.
   *
   * @param name the value of {@code -o}
   * @param inputs every file that the command reads
   */
  static Destination of(Host host, @Nullable String name, List<String> inputs)
      throws InputException {
    if (name == null || name.equals(Host.STANDARD_STREAM)) {
      return new Destination(host, null);
    }
    Path file = Host.path(name);
    if (Files.isDirectory(file) || name.endsWith("/")) {
      throw refusal(file, "it is a folder");
    }
    if (Files.isRegularFile(file)) {
      refuseInput(file, inputs);
    }
    if (Files.exists(file) && !Files.isWritable(file)) {
      throw refusal(file, "it is read-only");
    }
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || !Files.isDirectory(folder)) {
      throw refusal(file, "its folder does not exist");
    }
    if (!Files.exists(file) && !Files.isWritable(folder)) {
      throw refusal(file, "its folder is read-only");
    }
    return new Destination(host, file);
  }

  private static void refuseInput(Path file, List<String> inputs) throws InputException {
    for (String input : inputs) {
      if (isSame(file, input.equals(Host.STANDARD_STREAM) ? "/dev/stdin" : input)) {
        throw refusal(file, "it is an input");
      }
    }
    List<String> endings = new ArrayList<>(SOURCE_ENDINGS);
    if (inputs.stream().anyMatch(input -> Frontends.hasEnding(input, ".csv"))) {
      endings.add(".csv");
    }
    for (String ending : endings) {
      if (Frontends.hasEnding(realName(file), ending)
          || Frontends.hasEnding(file.toString(), ending)) {
        throw refusal(file, "it would replace a " + ending + " file");
      }
    }
  }

  private static String realName(Path file) {
    try {
      return file.toRealPath().toString();
    } catch (IOException e) {
      return file.toString();
    }
  }

  private static boolean isSame(Path file, String other) {
    try {
      return Files.isSameFile(file, Path.of(other));
    } catch (IOException | InvalidPathException e) {
      return false;
    }
  }

  boolean isStandardOutput() {
    return file == null;
  }

  boolean isTerminal() {
    return file == null && host.terminal().out();
  }

  /** A file takes one call; standard output takes any number. */
  void write(String text) throws InputException {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    if (file == null) {
      host.out().write(bytes, 0, bytes.length);
      return;
    }
    try {
      if (Files.exists(file)
          && (!Files.isRegularFile(file)
              || file.startsWith("/dev/stdout")
              || file.startsWith("/dev/stderr")
              || file.startsWith("/dev/fd"))) {
        Files.write(file, bytes, StandardOpenOption.APPEND);
      } else {
        replace(Files.exists(file) ? file.toRealPath() : file, bytes);
      }
    } catch (AccessDeniedException e) {
      throw refusal(file, "permission is denied");
    } catch (IOException e) {
      throw refusal(
          file,
          String.valueOf(
              e instanceof FileSystemException known && known.getReason() != null
                  ? known.getReason()
                  : e.getMessage()));
    }
  }

  /** Renaming within a folder is atomic, so a reader sees the old file or the whole new one. */
  private static void replace(Path target, byte[] bytes) throws IOException {
    Path draft =
        target.resolveSibling(".hyna-" + Long.toHexString(new Random().nextLong()) + ".tmp");
    try {
      Files.write(draft, bytes, StandardOpenOption.CREATE_NEW);
      if (Files.exists(target)
          && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
        Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static InputException refusal(Path file, String reason) {
    return Failure.UNWRITABLE_FILE.because(
        "cannot write " + file + ": " + reason, "give -o another name");
  }
}
