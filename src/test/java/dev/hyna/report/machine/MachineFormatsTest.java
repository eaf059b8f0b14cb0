package dev.hyna.report.machine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.hyna.analysis.Report;
import dev.hyna.cli.Invocation;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.io.IOException;
import java.io.StringReader;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;

/** JSON, SARIF and JUnit XML. {@code -Dhyna.golden=update} rewrites the golden files. */
class MachineFormatsTest {
  private static final Path GOLDEN = Path.of("src/test/resources/golden/machine");
  private static final String LEAK = "secret h : bool;\npublic l : bool;\nl := h;\n";

  private static JsonArray sarifResults(Invocation run) {
    return run.json().getAsJsonArray("runs").get(0).getAsJsonObject().getAsJsonArray("results");
  }

  private static Element xml(Invocation run) throws Exception {
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(new InputSource(new StringReader(run.out())))
        .getDocumentElement();
  }

  @ParameterizedTest
  @CsvSource({"json,report.json", "sarif,report.sarif", "junit,report.xml"})
  void matchesItsGoldenFile(String format, String name) throws IOException {
    String actual =
        Invocation.of("check", "--engine", "explicit", "--no-reduce", "--format", format, GOLDEN)
            .out()
            .replaceAll("\"millis\": \\d+", "\"millis\": 0")
            .replaceAll("time=\"[\\d.]+\"", "time=\"0\"")
            .replaceAll("\\b\\d+(\\.\\d+)? m?s\\b", "0 s");
    if ("update".equals(System.getProperty("hyna.golden"))) {
      Files.writeString(GOLDEN.resolve(name), actual);
    }
    assertEquals(Files.readString(GOLDEN.resolve(name)), actual);
  }

  /** Findings of every cause, errors, warnings, a timeout and a pass. */
  private static Stream<Invocation> sarifLogs() {
    String cases = "src/test/resources/cases/";
    return Stream.of(
        Invocation.of(
            "check",
            "--format",
            "sarif",
            cases + "core",
            cases + "errors",
            cases + "logic/short-pad.hyn",
            "no such.hyn"),
        Invocation.of(
            "traces",
            "--format",
            "sarif",
            "--policy",
            cases + "traces/exclusive.hna",
            cases + "traces"),
        Invocation.of("check", "--format", "sarif", "--timeout", "0.001", cases + "core/race.hyn"),
        Invocation.withInput("public l : bool; l := true;", "check", "--format", "sarif", "-"));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("sarifLogs")
  void sarifIsWellFormed(Invocation log) throws IOException {
    assertEquals("2.1.0", log.json().get("version").getAsString());
    JsonArray rules =
        log.json()
            .getAsJsonArray("runs")
            .get(0)
            .getAsJsonObject()
            .getAsJsonObject("tool")
            .getAsJsonObject("driver")
            .getAsJsonArray("rules");
    for (JsonObject result : objects(sarifResults(log))) {
      JsonObject rule = rules.get(result.get("ruleIndex").getAsInt()).getAsJsonObject();
      assertEquals(rule.get("id"), result.get("ruleId"));
      for (String text : List.of("shortDescription", "fullDescription", "help")) {
        assertFalse(rule.getAsJsonObject(text).get("text").getAsString().isBlank());
      }
      assertFalse(result.getAsJsonObject("message").get("text").getAsString().isBlank());
      assertTrue(List.of("error", "warning", "note").contains(result.get("level").getAsString()));
      assertLocation(result.getAsJsonArray("locations").get(0).getAsJsonObject());
      objects(result.getAsJsonArray("relatedLocations"))
          .forEach(MachineFormatsTest::assertLocation);
      flowLocations(result).forEach(step -> assertLocation(step.getAsJsonObject("location")));
    }
    // The OASIS schema is not ours to ship.
    String file = System.getenv().getOrDefault("SARIF_SCHEMA", "");
    if (!file.isEmpty()) {
      var schema =
          SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_4)
              .getSchema(Files.readString(Path.of(file)), InputFormat.JSON);
      assertEquals(
          List.of(),
          schema.validate(
              log.out(),
              InputFormat.JSON,
              context -> context.executionConfig(config -> config.formatAssertionsEnabled(true))));
      assertNotEquals(List.of(), schema.validate("{\"version\": \"2.1.0\"}", InputFormat.JSON));
    }
  }

  private static List<JsonObject> objects(JsonArray array) {
    return array == null
        ? List.of()
        : array.asList().stream().map(JsonElement::getAsJsonObject).toList();
  }

  private static List<JsonObject> flowLocations(JsonObject result) {
    List<JsonObject> all = new ArrayList<>();
    for (JsonObject flow : objects(result.getAsJsonArray("codeFlows"))) {
      List<JsonObject> steps =
          objects(objects(flow.getAsJsonArray("threadFlows")).get(0).getAsJsonArray("locations"));
      assertFalse(steps.isEmpty());
      all.addAll(steps);
    }
    return all;
  }

  private static void assertLocation(JsonObject location) {
    JsonObject place = location.getAsJsonObject("physicalLocation");
    assertFalse(
        URI.create(place.getAsJsonObject("artifactLocation").get("uri").getAsString())
            .isAbsolute());
    JsonObject region = place.getAsJsonObject("region");
    int line = region.get("startLine").getAsInt();
    assertTrue(
        line >= 1
            && line <= region.get("endLine").getAsInt()
            && region.get("startColumn").getAsInt() >= 1,
        region::toString);
  }

  @Test
  void sarifUrisAreRelativeAndEscaped() {
    Report report =
        Report.stoppedBy(
            "/project/my tests/a#1:b.hyn",
            new GaveUp(GaveUp.Why.TIME, "a[1](0) {0}"),
            Budget.unlimited());
    String sarif = SarifReport.render(List.of(report), Path.of("/project"));
    assertTrue(sarif.contains("\"uri\": \"my%20tests/a%231%3Ab.hyn\""), sarif);
    assertTrue(sarif.contains("a\\\\[1\\\\](0) {{0}}"), sarif);
  }

  @Test
  void aFingerprintOutlivesEditsAboveItsLine() {
    Function<String, Object> fingerprint =
        text ->
            sarifResults(Invocation.withInput(text, "check", "--format", "sarif", "-"))
                .get(0)
                .getAsJsonObject()
                .get("partialFingerprints");
    assertEquals(
        fingerprint.apply(LEAK),
        fingerprint.apply("// A comment.\n\n" + LEAK.replace("l :=", "  l :=")));
    assertNotEquals(fingerprint.apply(LEAK), fingerprint.apply(LEAK.replace(":= h", ":= !h")));
  }

  @Test
  void unknownPassesInNoFormat() throws Exception {
    String tooWideToList = "secret h : u32; public l : u32; l := h;";
    Function<String, Invocation> check =
        format ->
            Invocation.withInput(
                tooWideToList, "check", "--format", format, "--engine", "explicit", "-");
    assertEquals(
        List.of("unknown"),
        sarifResults(check.apply("sarif")).asList().stream()
            .map(result -> result.getAsJsonObject().get("ruleId").getAsString())
            .toList());
    assertEquals("1", xml(check.apply("junit")).getAttribute("errors"));
  }

  @Test
  void junitFailsOnADeniedWarning() throws Exception {
    String program = "public l, idle : bool; l := true;";
    assertEquals(
        "0",
        xml(Invocation.withInput(program, "check", "--format", "junit", "-"))
            .getAttribute("failures"));
    assertEquals(
        "1",
        xml(Invocation.withInput(program, "check", "--format", "junit", "--deny-warnings", "-"))
            .getAttribute("failures"));
  }

  @Test
  void oddTextStaysTextInXml(@TempDir Path folder) throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("<a> & \"b\"\1.hyn"), LEAK.replace("h;", "h; // ]]> <x> \2"));
    Element test =
        (Element)
            xml(Invocation.of("check", "--format", "junit", file))
                .getElementsByTagName("testcase")
                .item(0);
    assertEquals(file.toString().replace('\1', '\uFFFD'), test.getAttribute("classname"));
    assertTrue(test.getTextContent().contains("]]> <x>"), test.getTextContent());
  }

  @ParameterizedTest
  @CsvSource({"100, 400", "400, 2", "2000, 2"})
  void theRunsOfOneResultShareAThousandFlowLocations(int rounds, int least) {
    String program =
        "secret h : bool; public l : bool; var i : u16; while (i < "
            + rounds
            + ") { i := i + 1; } l := h;";
    int count =
        flowLocations(
                objects(
                        sarifResults(
                            Invocation.withInput(program, "check", "--format", "sarif", "-")))
                    .get(0))
            .size();
    assertTrue(count >= least && count <= 1000, () -> count + " locations");
  }
}
