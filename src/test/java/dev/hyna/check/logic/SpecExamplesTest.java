package dev.hyna.check.logic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.analysis.Input;
import dev.hyna.analysis.Report;
import dev.hyna.check.CheckOptions;
import dev.hyna.frontend.LoadOptions;
import dev.hyna.frontend.hyn.HynFrontend;
import dev.hyna.grading.Expectations;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceFile;
import dev.hyna.source.SourceReader;
import dev.hyna.work.Budget;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SpecExamplesTest {
  private static final Path FOLDER = Path.of("spec-examples");

  static List<String> policies() throws IOException {
    return files().stream()
        .filter(name -> name.endsWith(".hna"))
        .map(name -> name.replace(".hna", ""))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("policies")
  void oneProgramKeepsThePolicyAndOneBreaksIt(String name) throws InputException {
    assertEquals("holds", checked(name, name + "-kept.hyn"));
    assertEquals("violated", checked(name, name + "-broken.hyn"));
  }

  @ParameterizedTest
  @CsvSource({"od, od-strict-broken", "od, od-joint-broken", "od-strict, od-joint-broken"})
  void theFormsOfDeterminismDifferAsTheirCommentsSay(String policy, String program)
      throws InputException {
    assertEquals(
        "holds",
        report(policy, SourceReader.read(FOLDER.resolve(program + ".hyn"))).verdict().word());
  }

  @Test
  void theIndexListsEveryPolicyAndNoProgramLacksOne() throws IOException {
    String index = Files.readString(FOLDER.resolve("README.md"));
    Set<String> expected = new TreeSet<>(Set.of("README.md"));
    for (String name : policies()) {
      assertTrue(index.contains("(" + name + ".hna)"), name);
      expected.addAll(List.of(name + ".hna", name + "-kept.hyn", name + "-broken.hyn"));
    }
    assertEquals(List.copyOf(expected), files());
  }

  private static String checked(String policy, String program) throws InputException {
    SourceFile file = SourceReader.read(FOLDER.resolve(program));
    assertTrue(file.text().contains("// policy: " + policy + ".hna"), program);
    Report report = report(policy, file);
    assertEquals(List.of(), Expectations.of(file).faults(report), program);
    return report.verdict().word();
  }

  private static Report report(String policy, SourceFile program) throws InputException {
    LoadOptions options =
        new LoadOptions(Map.of(), SourceReader.read(FOLDER.resolve(policy + ".hna")));
    return new Input(
            program.name(), budget -> List.of(HynFrontend.loadAll(program, options, budget).get(0)))
        .check(CheckOptions.DEFAULT, null, Budget.unlimited());
  }

  private static List<String> files() throws IOException {
    try (Stream<Path> files = Files.list(FOLDER)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }
}
