package dev.hyna.explain;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.analysis.Expected;
import dev.hyna.check.CheckOptions;
import dev.hyna.check.EngineChoice;
import dev.hyna.check.Scope;
import dev.hyna.source.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Programs whose cause and sink follow from the definitions, and the samples. */
class CausesTest {
  static Stream<Path> programs() throws IOException {
    return Stream.concat(in("src/test/resources/causes"), in("samples"));
  }

  private static Stream<Path> in(String folder) throws IOException {
    try (Stream<Path> files = Files.list(Path.of(folder))) {
      return files.filter(file -> file.toString().endsWith(".hyn")).sorted().toList().stream();
    }
  }

  @ParameterizedTest
  @MethodSource("programs")
  void meetsItsExpectations(Path file) throws InputException {
    Expected.assertMet(file, CheckOptions.DEFAULT);
    Expected.assertMet(file, new CheckOptions(EngineChoice.SYMBOLIC, false, false, Scope.ALL));
  }

  @Test
  void everyFlawedSampleHasARepair() throws IOException {
    List<String> names =
        in("samples").map(file -> file.getFileName().toString().replace(".hyn", "")).toList();
    List<String> flawed =
        names.stream()
            .filter(name -> !name.endsWith("-fixed") && !name.startsWith("race-"))
            .toList();
    assertTrue(flawed.size() > 10, flawed::toString);
    flawed.forEach(name -> assertTrue(names.contains(name + "-fixed"), name));
  }
}
