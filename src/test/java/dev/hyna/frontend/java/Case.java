package dev.hyna.frontend.java;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One of the small programs in a file of cases, as the class {@code Case} of a package of its own.
 */
public record Case(String title, String className, String text) {
  private static final String IMPORTS =
      "import static dev.hyna.labels.Flow.*; import dev.hyna.labels.*; import java.io.*; import java.math.*; import java.util.*; import java.util.function.*; import java.util.stream.*; import java.util.concurrent.*; import java.util.concurrent.atomic.*; import java.util.concurrent.locks.*;";

  public static List<Case> read(String name) {
    try {
      String[] sections =
          Files.readString(Path.of("src/test/resources/java", name))
              .replace("\r\n", "\n")
              .split("\n==== ", -1);
      return IntStream.range(1, sections.length)
          .mapToObj(
              i -> {
                String[] parts = sections[i].split("\n", 2);
                return new Case(
                    parts[0],
                    "case" + i + ".Case",
                    "package case"
                        + i
                        + "; "
                        + IMPORTS
                        + " public class Case {\n"
                        + parts[1]
                        + "}\n");
              })
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Jvm compile(List<Case> cases) {
    return new Jvm(cases.stream().collect(Collectors.toMap(Case::className, Case::text)));
  }

  @Override
  public String toString() {
    return title;
  }
}
