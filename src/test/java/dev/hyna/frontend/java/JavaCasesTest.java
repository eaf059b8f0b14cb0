package dev.hyna.frontend.java;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.analysis.Report;
import dev.hyna.frontend.LoadOptions;
import dev.hyna.grading.Expectations;
import dev.hyna.policy.Problem;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.SourceFile;
import dev.hyna.source.SourceReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class JavaCasesTest {
  private static final Jvm SEQUENTIAL = Case.compile(sequential());

  static List<Case> sequential() {
    return Case.read("sequential.txt");
  }

  static List<Case> verdicts() {
    // The coursework takes some seconds, so only a longer sweep checks it.
    return Stream.concat(
            Case.read("verdicts.txt").stream(),
            Integer.getInteger("hyna.seeds") == null
                ? Stream.empty()
                : Case.read("coursework.txt").stream())
        .toList();
  }

  static List<Case> concurrency() {
    return Case.read("concurrency.txt");
  }

  @ParameterizedTest
  @MethodSource("sequential")
  void printsWhatTheJvmPrints(Case program) throws InputException {
    Problem problem = JavaPrograms.load(program.text(), "Case.run");
    for (int n : new int[] {0, 1, 2, -1, 77}) {
      assertEquals(
          SEQUENTIAL.run(
              classes ->
                  classes
                      .loadClass(program.className())
                      .getMethod("run", int.class)
                      .invoke(null, n)),
          JavaPrograms.interpret(problem, Map.of("n", (long) n)),
          "n = " + n);
    }
  }

  static Stream<Path> files() throws IOException {
    List<Path> files = new ArrayList<>();
    for (String folder : List.of("java-faults", "java-everyday")) {
      try (Stream<Path> listed = Files.list(Path.of("src/test/resources/cases", folder))) {
        listed.sorted().forEach(files::add);
      }
    }
    return files.stream();
  }

  @ParameterizedTest
  @MethodSource("files")
  void givesTheKnownAnswer(Path path) throws IOException, InputException {
    SourceFile file = SourceReader.of(path.toString(), Files.readString(path));
    Report report = JavaPrograms.check(List.of(file), LoadOptions.NONE, null, null);
    assertEquals(List.of(), Expectations.of(file).faults(report), report.diagnostics()::toString);
  }

  @Test
  void javacCompilesEveryCase() {
    Case.compile(Case.read("verdicts.txt"));
    Case.compile(concurrency());
  }

  @ParameterizedTest
  @MethodSource({"verdicts", "concurrency"})
  void getsTheExpectedVerdict(Case program) throws InputException {
    SourceFile file = SourceReader.of("Case.java", program.text());
    Report report = JavaPrograms.check(List.of(file), LoadOptions.NONE, null, null);
    assertEquals(
        List.of(), Expectations.of(file).faults(report), () -> report.diagnostics().toString());
    if (report.verdict() == Report.Status.ERROR) {
      SourceDiagnostic error = report.diagnostics().get(0);
      assertTrue(program.text().contains("// code: " + error.code().id() + "\n"), error::toString);
      assertNotNull(error.span());
    } else if (program.text().contains("// assumes: ")) {
      String assumed =
          program
              .text()
              .lines()
              .filter(line -> line.startsWith("// assumes: "))
              .findFirst()
              .orElseThrow()
              .substring("// assumes: ".length());
      assertTrue(report.problems().get(0).assumptions().toString().contains(assumed), assumed);
    } else if (program.text().contains("// race: ")) {
      assertEquals(
          program.text().contains("// race: yes"),
          report.diagnostics().stream()
              .anyMatch(warning -> warning.code().id().equals("data-race")));
    }
  }
}
