package dev.hyna.repair;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.analysis.Frontends;
import dev.hyna.analysis.Report;
import dev.hyna.frontend.LoadOptions;
import dev.hyna.source.InputException;
import dev.hyna.source.VerbatimText;
import dev.hyna.work.Budget;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each file in {@code repair/edits} is a program and one of its repairs in one. A line that begins
 * with {@code -} is only in the program, and one with {@code +} only in the repair. In a file named
 * {@code release-*} the repair is the release, and one named {@code none-*} has no repair.
 */
class RepairsTest {
  static Repairs repairs(String name, String text) throws InputException {
    return Repairs.of(
        new VerbatimText(name, text),
        (file, budget) -> Frontends.load(file, LoadOptions.NONE, null, budget),
        Budget.unlimited());
  }

  static List<Path> examples() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/repair/edits"))) {
      return files.sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void findsTheRepair(Path example, @TempDir Path folder) throws Exception {
    String name = example.getFileName().toString().replace(".diff", "");
    String both = Files.readString(example);
    String after = both.replaceAll("(?m)^-.*\n", "").replaceAll("(?m)^[+ ]", "");
    Repairs repairs =
        repairs(name, both.replaceAll("(?m)^\\+.*\n", "").replaceAll("(?m)^[- ]", ""));
    assertEquals(
        Report.Status.VIOLATED,
        repairs.report().verdict(),
        repairs.report().diagnostics().toString());
    List<String> offered = repairs.offered().stream().map(Repair::after).toList();
    if (name.startsWith("none-") || name.startsWith("release-")) {
      assertEquals(List.of(), offered);
      if (name.startsWith("release-")) {
        assertNotNull(repairs.release());
        assertEquals(after, repairs.release().after());
      }
      return;
    }
    assertTrue(offered.contains(after), repairs.reason() + "\n" + String.join("\n", offered));
    assertNull(repairs.release());
    List<Integer> sizes =
        repairs.offered().stream().map(it -> Repair.size(it.before(), it.after())).toList();
    assertEquals(sizes.stream().sorted().limit(3).toList(), sizes);
    for (String text : name.endsWith(".java") ? offered : List.<String>of()) {
      Path file = Files.writeString(folder.resolve("Main.java"), text);
      assertEquals(
          0,
          ToolProvider.getSystemJavaCompiler()
              .run(null, null, null, "-proc:none", "-d", folder.toString(), file.toString()),
          text);
    }
  }

  @Test
  void aCancelledSearchOffersNothingAndSaysWhy() throws Exception {
    Budget budget = Budget.unlimited();
    String text = Files.readString(Path.of("src/test/resources/repair/left-over.hyn"));
    Repairs repairs =
        Repairs.of(
            new VerbatimText("p.hyn", text),
            (file, own) -> {
              if (!file.text().equals(text)) {
                budget.cancel();
              }
              return Frontends.load(file, LoadOptions.NONE, null, own);
            },
            budget);
    assertEquals(List.of(), repairs.offered());
    assertTrue(repairs.reason().contains("cancelled"), repairs.reason());
  }
}
