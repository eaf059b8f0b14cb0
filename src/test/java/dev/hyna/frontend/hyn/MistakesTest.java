package dev.hyna.frontend.hyn;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.hyna.frontend.LoadOptions;
import dev.hyna.frontend.hyn.syntax.HynError;
import dev.hyna.source.Code;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.SourceFile;
import dev.hyna.testing.Programs;
import dev.hyna.work.Budget;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds every error of the programs in mistakes.txt, with its place and its help, against that
 * file.
 */
class MistakesTest {
  private static final String DECLARATIONS =
      "secret h : 0..3; public l : 0..3; var b : bool; var a[3] : u8; mutex m; action Go; enum E {On, Off}\n";

  private static final Path FILE = Path.of("src/test/resources/language/mistakes.txt");

  /** With {@code -Dhyna.golden=update}, writes the errors that are given now. */
  @BeforeAll
  static void update() throws IOException {
    if ("update".equals(System.getProperty("hyna.golden"))) {
      StringBuilder text = new StringBuilder();
      for (String line : Files.readAllLines(FILE)) {
        if (!line.startsWith(" ")) {
          text.append(line).append("\n");
        }
        if (line.startsWith("> ")) {
          errorsOf(line.substring(2))
              .forEach(error -> text.append("    ").append(error).append("\n"));
        }
      }
      Files.writeString(FILE, text);
    }
  }

  static List<String> entries() throws IOException {
    List<String> entries = List.of(Files.readString(FILE).split("(?m)^> ", -1));
    return entries.subList(1, entries.size());
  }

  @ParameterizedTest
  @MethodSource("entries")
  void isExplained(String entry) {
    List<String> lines = entry.lines().map(String::strip).toList();
    assertEquals(lines.subList(1, lines.size()), errorsOf(lines.get(0)));
  }

  static List<String> errorsOf(String line) {
    SourceFile file = new SourceFile("test.hyn", DECLARATIONS + line.replace("\\n", "\n"));
    return assertThrows(
            InputException.class,
            () -> HynFrontend.loadAll(file, LoadOptions.NONE, Budget.unlimited()),
            line)
        .diagnostics()
        .stream()
        .map(
            error ->
                error.span().line()
                    + ":"
                    + error.span().column()
                    + " "
                    + error.code().id()
                    + ": "
                    + error.message()
                    + (error.help() == null ? "" : " | " + error.help()))
        .toList();
  }

  @Test
  void nothingToCheckIsReportedOnlyWhereNothingElseIs() {
    assertEquals(List.of(HynError.NOTHING_TO_CHECK), codes(""));
    assertEquals(
        List.of(HynError.NOTHING_TO_CHECK),
        codes("channel c; action A; proc unused() { output(1); emit A; }"));
    assertEquals(List.of(HynError.TYPE_MISMATCH), codes("var x : bool; x := 1;"));
    assertEquals(1, Programs.load("action A; emit A;").policies().size());
  }

  private static List<Code> codes(String text) {
    return assertThrows(
            InputException.class,
            () ->
                HynFrontend.loadAll(
                        new SourceFile("test.hyn", text), LoadOptions.NONE, Budget.unlimited())
                    .get(0))
        .diagnostics()
        .stream()
        .map(SourceDiagnostic::code)
        .toList();
  }
}
