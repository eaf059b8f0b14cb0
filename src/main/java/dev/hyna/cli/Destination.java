package dev.hyna.cli;

import dev.hyna.analysis.Failure;
import dev.hyna.analysis.Frontends;
import dev.hyna.source.InputException;
import java.io.File;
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
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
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

  /** The name is the value of {@code -o}; the rest is as for {@link OutputFlags#destination}. */
  static Destination of(
      Host host, @Nullable String name, List<String> inputs, List<String> inputEndings)
      throws InputException {
    return checked(
        host, name, inputs, Stream.concat(SOURCE_ENDINGS.stream(), inputEndings.stream()).toList());
  }

  /** For a result that is itself a program, and so may replace one that is no input. */
  static Destination ofProgram(Host host, @Nullable String name, List<String> inputs)
      throws InputException {
    return checked(host, name, inputs, List.of());
  }

  private static Destination checked(
      Host host, @Nullable String name, List<String> inputs, List<String> keptEndings)
      throws InputException {
    if (name == null || name.equals(Host.STANDARD_STREAM)) {
      return new Destination(host, null);
    }
    Path file = Host.path(name);
    if (Files.isDirectory(file) || name.endsWith("/") || name.endsWith(File.separator)) {
      throw refusal(file, "it is a folder");
    }
    if (Files.isRegularFile(file)) {
      refuseInput(file, inputs, keptEndings);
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

  private static void refuseInput(Path file, List<String> inputs, List<String> endings)
      throws InputException {
    for (String input : inputs) {
      if (isSame(file, input.equals(Host.STANDARD_STREAM) ? "/dev/stdin" : input)) {
        throw refusal(file, "it is an input");
      }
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
    if (file == null) {
      host.out().print(text);
    } else {
      write(text.getBytes(StandardCharsets.UTF_8), null);
    }
  }

  /**
   * Writes to the file, which must not be standard output.
   *
   * @param expected what the file must still hold for it to be replaced
   */
  void write(byte[] bytes, byte @Nullable [] expected) throws InputException {
    Path file = Objects.requireNonNull(this.file);
    try {
      if (isStream(file)) {
        Files.write(file, bytes, StandardOpenOption.APPEND);
      } else {
        replace(Files.exists(file) ? file.toRealPath() : file, bytes, expected);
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

  /** A device, a pipe or an open descriptor, which must be written to and not replaced. */
  private static boolean isStream(Path file) {
    return Files.exists(file)
        && (!Files.isRegularFile(file)
            || Stream.of("/dev/stdout", "/dev/stderr", "/dev/fd").anyMatch(file::startsWith));
  }

  /** Renaming within a folder is atomic, so a reader sees the old file or the whole new one. */
  private static void replace(Path target, byte[] bytes, byte @Nullable [] expected)
      throws IOException, InputException {
    Path draft =
        target.resolveSibling(".hyna-" + Long.toHexString(new Random().nextLong()) + ".tmp");
    try {
      Files.write(draft, bytes, StandardOpenOption.CREATE_NEW);
      if (Files.exists(target)
          && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
        Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
      }
      if (expected != null
          && !(Files.exists(target) && Arrays.equals(Files.readAllBytes(target), expected))) {
        throw Failure.UNWRITABLE_FILE.because(
            "cannot write " + target + ": it has changed since it was read",
            "run the command again");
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
