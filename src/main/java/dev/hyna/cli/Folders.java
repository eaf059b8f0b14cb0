package dev.hyna.cli;

import dev.hyna.analysis.Frontends;
import dev.hyna.explain.Wording;
import dev.hyna.source.FileError;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceDiagnostic;
import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns operands that name folders into the files below them. */
final class Folders {
  private Folders() {}

  /**
   * An operand that is no folder stands for itself. A folder stands for its files with these
   * endings, at any depth and in order of their paths, outside hidden folders; having none is an
   * error.
   */
  static List<String> expand(String operand, String... endings) throws InputException {
    if (!isFolder(operand)) {
      return List.of(operand);
    }
    List<String> files =
        below(Host.path(operand)).stream().filter(file -> hasEnding(file, endings)).toList();
    if (files.isEmpty()) {
      throw unreadable(
          "the folder " + operand + " has no " + String.join(" or ", endings) + " files",
          "name each file that has another ending");
    }
    return files;
  }

  /** The files of all operands, in order. */
  static List<String> expand(List<String> operands, String ending) throws InputException {
    List<String> files = new ArrayList<>();
    for (String operand : operands) {
      files.addAll(expand(operand, ending));
    }
    return files;
  }

  /**
   * Sees to the files in folders that could be checked, but lack the usual ending. With {@code all}
   * they join the operands; without it the user is told that they are left out.
   */
  static List<String> withUnusual(
      Host host, List<String> operands, boolean all, String usual, Predicate<String> checkable) {
    Set<Path> named = operands.stream().map(Folders::identity).collect(Collectors.toSet());
    List<String> result = new ArrayList<>();
    for (String operand : operands) {
      List<String> files = filesIn(operand);
      List<String> unusual =
          files.stream().filter(checkable).filter(file -> named.add(identity(file))).toList();
      if (!all || unusual.isEmpty() || files.stream().anyMatch(file -> hasEnding(file, usual))) {
        result.add(operand);
      }
      if (all) {
        result.addAll(unusual);
      } else if (!unusual.isEmpty()) {
        host.note(
            "a folder means its "
                + usual
                + " files, so "
                + Wording.list(unusual)
                + (unusual.size() == 1 ? " is" : " are")
                + " left out; add --all to check "
                + (unusual.size() == 1 ? "it" : "them")
                + " too");
      }
    }
    return result;
  }

  /** The files that {@link #expand} leaves out for their endings. */
  static List<String> others(String operand, String... endings) throws InputException {
    return isFolder(operand)
        ? below(Host.path(operand)).stream().filter(file -> !hasEnding(file, endings)).toList()
        : List.of();
  }

  /** A bad operand has no files here, and gets its error when it is checked. */
  private static List<String> filesIn(String operand) {
    try {
      return others(operand);
    } catch (InputException e) {
      return List.of();
    }
  }

  private static Path identity(String operand) {
    try {
      return Host.path(operand).toAbsolutePath().normalize();
    } catch (InputException e) {
      return Path.of("");
    }
  }

  private static boolean isFolder(String operand) throws InputException {
    return !operand.equals(Host.STANDARD_STREAM) && Files.isDirectory(Host.path(operand));
  }

  private static boolean hasEnding(String file, String... endings) {
    return Stream.of(endings).anyMatch(ending -> Frontends.hasEnding(file, ending));
  }

  private static List<String> below(Path folder) throws InputException {
    List<String> files = new ArrayList<>();
    try {
      Files.walkFileTree(
          folder,
          EnumSet.of(FileVisitOption.FOLLOW_LINKS),
          Integer.MAX_VALUE,
          new SimpleFileVisitor<Path>() {
            @Override
            public FileVisitResult preVisitDirectory(Path below, BasicFileAttributes attributes) {
              return below.equals(folder) || !isHidden(below)
                  ? FileVisitResult.CONTINUE
                  : FileVisitResult.SKIP_SUBTREE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
              if (!isHidden(file)) {
                files.add(file.toString());
              }
              return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException failure)
                throws IOException {
              if (failure instanceof FileSystemLoopException
                  || (isHidden(file) && !file.equals(folder))) {
                return FileVisitResult.CONTINUE;
              }
              throw failure;
            }
          });
    } catch (IOException e) {
      throw unreadable("cannot list " + e.getMessage(), null);
    }
    Collections.sort(files);
    return files;
  }

  private static boolean isHidden(Path path) {
    return String.valueOf(path.getFileName()).startsWith(".");
  }

  private static InputException unreadable(String message, @Nullable String help) {
    return new InputException(
        SourceDiagnostic.error(FileError.UNREADABLE_FILE, message, null).withHelp(help));
  }
}
