package dev.hyna.web;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
final class RoutesTest {
  private static final String LOCAL = "Host: localhost:1";
  private static final String JSON = "Content-Type: application/json";

  private final Playground playground = new Playground("127.0.0.1", 0, Client.PATIENT);

  RoutesTest() throws IOException {}

  @AfterAll
  void stop() {
    playground.close();
  }

  private int status(String request, String body, String... headers) throws IOException {
    try (Client client = Client.send(playground, request, body, headers)) {
      return client.status();
    }
  }

  @Test
  void servesThePageUnderAStrictPolicy() throws IOException {
    try (Client client = Client.send(playground, "GET /", "", LOCAL)) {
      assertEquals(200, client.status());
      String answer = client.rest();
      assertTrue(
          answer.contains("default-src 'none'; script-src 'self'") && answer.contains("nosniff"),
          answer);
      assertFalse(answer.contains("unsafe-"), answer);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "Host: 127.0.0.1:8421, 200",
    "Host: LOCALHOST, 200",
    "Host: [::1]:9, 200",
    "Host: other.example, 403",
    "Host: localhost.other.example, 403",
    "Host: localhost:1@other.example, 403",
    "Host: 192.0.2.1, 403",
    "Accept: */*, 403"
  })
  void checksTheHost(String header, int expected) throws IOException {
    assertEquals(expected, status("GET /", "", header));
  }

  @ParameterizedTest
  @CsvSource({
    "http://localhost:1, 200",
    "http://localhost:2, 403",
    "http://other.example, 403",
    "null, 403"
  })
  void checksTheOrigin(String origin, int expected) throws IOException {
    assertEquals(expected, status("GET /api/v1/library", "", LOCAL, "Origin: " + origin));
  }

  @Test
  void offLoopbackAdmitsAddressesButNoOtherNames() throws HttpError {
    com.sun.net.httpserver.Headers headers = new com.sun.net.httpserver.Headers();
    SiteGuard guard = new SiteGuard("lab.example", false);
    for (String host : List.of("192.0.2.1:8421", "lab.example")) {
      headers.set("Host", host);
      guard.admit(headers);
    }
    headers.set("Host", "other.example");
    assertEquals(403, assertThrows(HttpError.class, () -> guard.admit(headers)).status);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/pom.xml",
        "/../pom.xml",
        "/%2e%2e/pom.xml",
        "/samples/race.hyn",
        "/dev/hyna/web/index.html"
      })
  void servesNoFileByItsPath(String path) throws IOException {
    assertEquals(404, status("GET " + path, "", LOCAL));
  }

  @Test
  void readsNoFileByTheNameOfTheWork(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("a.hyn"), "public onDisk : bool;");
    JsonObject result =
        Client.post(playground, "check", Map.of("name", file.toString(), "text", "")).result();
    assertEquals("error", result.get("verdict").getAsString());
    assertFalse(result.toString().contains("onDisk"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "[]",
        "{",
        "{\"name\":\"a.hyn\"}",
        "{\"name\":[],\"text\":\"\"}",
        "{\"name\":\"a.hyn\",\"text\":\"\",\"moves\":[3]}",
        "{\"name\":\"a.hyn\",\"text\":\"\",\"start\":\"x\"}",
        "{\"name\":\"a.hyn\",\"text\":\"\",\"secrets\":{\"h\":null}}"
      })
  void refusesAMalformedRequest(String body) throws IOException {
    assertEquals(400, status("POST /api/v1/step", body, LOCAL, JSON));
  }

  @Test
  void refusesWrongMethodsFormsAndLargeOrDeepBodies() throws IOException {
    assertEquals(405, status("GET /api/v1/check", "", LOCAL));
    assertEquals(405, status("POST /", "", LOCAL));
    assertEquals(415, status("POST /api/v1/check", "{}", LOCAL, "Content-Type: text/plain"));
    assertEquals(
        413,
        status("POST /api/v1/check", " ".repeat(2 * PlaygroundLimits.REQUEST_BYTES), LOCAL, JSON));
    assertEquals(400, status("POST /api/v1/check", "[".repeat(100_000), LOCAL, JSON));
  }

  @Test
  void theLibraryGivesNoAnswerAway() throws IOException {
    Map<String, String> files = BundledFiles.read().forStudents();
    assertTrue(files.containsKey("docs/course/01-flows/broken.hyn"));
    files.forEach(
        (path, text) -> {
          assertFalse(path.matches("(?i).*solution.*"), path);
          assertFalse(text.matches("(?s).*// (finding:|sink\n).*") && !path.endsWith(".md"), path);
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"samples/race.hyn", "docs/course/01-flows/solution.hyn", "../broken.hyn"})
  void gradesOnlyTheLessonsExercises(String exercise) throws IOException {
    try (Client client =
        Client.post(
            playground, "grade", Map.of("name", "a.hyn", "text", "", "exercise", exercise))) {
      assertTrue(client.until("failure").toString().contains("no such exercise"));
    }
  }

  @Test
  void aPolicyFileReplacesTheProgramsOwn() throws IOException {
    Map<String, String> work =
        Map.of(
            "name",
            "a.hyn",
            "text",
            "secret h : bool; public k, l : bool; l := h;",
            "policy",
            "policy { node n : od(k); }");
    assertEquals(
        "holds", Client.post(playground, "check", work).result().get("verdict").getAsString());
  }

  @Test
  void stepsWithValuesBeyond53Bits() throws IOException {
    String program =
        "secret h : 0..0x7fffffffffffffff; public l : 0..0x7fffffffffffffff; l := h - 1;";
    JsonObject start =
        Client.post(playground, "step", Map.of("name", "a.hyn", "text", program)).result();
    int step = start.getAsJsonArray("offers").get(0).getAsJsonObject().get("id").getAsInt();
    JsonObject after =
        Client.post(
                playground,
                "step",
                Map.of(
                    "name",
                    "a.hyn",
                    "text",
                    program,
                    "secrets",
                    Map.of("h", "9007199254740994"),
                    "moves",
                    List.of(Map.of("step", step))))
            .result();
    assertTrue(after.toString().contains("\"l = 9007199254740993\""), after.toString());
    assertEquals(0, after.getAsJsonArray("offers").size());
  }

  @Test
  void refusesARunThatTheProgramLacks() throws IOException {
    for (Map.Entry<String, Object> wrong :
        List.<Map.Entry<String, Object>>of(
            Map.entry("start", 1),
            Map.entry("moves", List.of(Map.of("step", 99))),
            Map.entry("secrets", Map.of("h", "4")))) {
      try (Client client =
          Client.post(
              playground,
              "step",
              Map.of(
                  "name",
                  "a.hyn",
                  "text",
                  "secret h : 0..3; output(h);",
                  wrong.getKey(),
                  wrong.getValue()))) {
        assertTrue(client.until("failure").toString().matches(".*(no such run|type `0..3`).*"));
      }
    }
  }
}
