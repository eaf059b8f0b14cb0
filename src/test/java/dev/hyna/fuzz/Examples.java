package dev.hyna.fuzz;

import dev.hyna.frontend.java.Case;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The project's own inputs, from which mutation starts. */
final class Examples {
  private Examples() {}

  /** Without their comment lines, which mutations would be wasted on. */
  static List<String> of(FuzzTarget.Kind kind) {
    List<String> texts = new ArrayList<>();
    for (String folder : List.of("src/test/resources/cases", "samples", "docs")) {
      try (Stream<Path> files = Files.walk(Path.of(folder))) {
        for (Path file :
            files.filter(path -> path.toString().endsWith(kind.ending)).sorted().toList()) {
          texts.add(Files.readString(file));
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    if (kind == FuzzTarget.Kind.JAVA) {
      Stream.concat(Case.read("sequential.txt").stream(), Case.read("verdicts.txt").stream())
          .forEach(
              program -> texts.add(program.text().replace("void run(int n)", "void main(int n)")));
    }
    return texts.stream().map(text -> text.replaceAll("(?m)^\\s*//.*\\R", "")).toList();
  }
}
