package dev.hyna.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.analysis.Report;
import dev.hyna.check.CheckOptions;
import dev.hyna.explain.Reports;
import dev.hyna.source.SourceFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Whole reports against files that have been read through. {@code -Dhyna.golden=update} rewrites
 * them.
 */
class TextReportTest {
  private static Report sample(String name) throws IOException {
    String path = "samples/" + name + ".hyn";
    return Reports.of(new SourceFile(path, Files.readString(Path.of(path))), CheckOptions.DEFAULT);
  }

  @ParameterizedTest
  @CsvSource({
    "race, 80",
    "race, 160",
    "debug-log, 80",
    "shared-buffer, 80",
    "kiosk, 80",
    "benefits, 80",
    "queue, 80",
    "counter, 80",
    "receipt, 80",
    "second-factor, 80"
  })
  void matchesItsGoldenFile(String name, int width) throws IOException {
    Path golden = Path.of("src/test/resources/golden/text", name + "-" + width + ".txt");
    String text = Reports.text(sample(name), new Style(width, false, false));
    if ("update".equals(System.getProperty("hyna.golden"))) {
      Files.writeString(golden, text);
    }
    assertEquals(Files.readString(golden), text);
  }

  @Test
  void colourAddsNothingButEscapes() throws IOException {
    Report report = sample("race");
    String coloured = Reports.text(report, new Style(80, true, false));
    assertTrue(coloured.startsWith("\033["));
    assertEquals(
        Reports.text(report, new Style(80, false, false)),
        coloured.replaceAll("\033\\[[0-9;]*m", ""));
  }

  @Test
  void verboseUnfoldsStepsAndFindings() throws IOException {
    String text = Reports.text(sample("race"), new Style(100, false, true));
    assertEquals(4, text.lines().filter(line -> line.startsWith("violation[")).count());
    assertFalse(text.contains("alike in both runs"));
  }

  @ParameterizedTest
  @ValueSource(ints = {40, 57, 80, 160})
  void keepsWithinItsWidth(int width) {
    String name = "秘密".repeat(60);
    Report report =
        Reports.of(
            "secret "
                + name
                + " : u8; public l : u8;\nproc p"
                + name
                + "() { l := "
                + name
                + " + 0".repeat(80)
                + "; }\np"
                + name
                + "() || { skip; }");
    Reports.text(report, new Style(width, false, false))
        .lines()
        .forEach(line -> assertTrue(Columns.width(line) <= width, line));
  }

  @Test
  void aPassSaysWhatWasProved() throws IOException {
    List<String> details = Verdicts.details(sample("race-fixed"));
    assertEquals(
        List.of(
            "Proved in node normal: od(y) and od(z).",
            "Proved in node debugY: od(z).",
            "Proved in node debugZ: od(y)."),
        details.subList(0, 3));
    assertTrue(
        details
            .get(4)
            .matches(
                "This covers every schedule and every input: [\\d,]+ worlds and [\\d,]+ slices .*"),
        details.get(4));
  }
}
