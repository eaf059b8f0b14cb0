package dev.hyna.frontend.hyn;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.hyna.frontend.Imports;
import dev.hyna.frontend.LoadOptions;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.SourceFile;
import dev.hyna.source.SourceReader;
import dev.hyna.work.Budget;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CasesLoadTest {
  static List<Path> cases() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("src/test/resources/cases"))) {
      return files
          .filter(file -> file.toString().endsWith(".hyn") && !file.getParent().endsWith("lib"))
          // Its error is found once the policy is held against the program.
          .filter(file -> !file.endsWith("no-odds.hyn"))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void hasErrorsOnExactlyTheMarkedLines(Path path) throws InputException {
    SourceFile file = SourceReader.read(path);
    if (!file.text().contains("// expect: error")) {
      assertFalse(
          HynFrontend.loadAll(
                  file, LoadOptions.NONE.withImports(Imports.ANYWHERE), Budget.unlimited())
              .get(0)
              .policies()
              .isEmpty());
      return;
    }
    List<Integer> marked =
        IntStream.rangeClosed(1, file.lineCount())
            .filter(line -> file.line(line).text().endsWith("// error"))
            .boxed()
            .toList();
    List<SourceDiagnostic> errors =
        assertThrows(
                InputException.class,
                () -> HynFrontend.loadAll(file, LoadOptions.NONE, Budget.unlimited()).get(0))
            .diagnostics();
    if (marked.isEmpty()) {
      assertEquals(1, errors.size());
    } else {
      assertEquals(marked, errors.stream().map(error -> error.span().line()).toList());
    }
  }
}
