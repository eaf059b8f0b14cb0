package dev.hyna.check.warn;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.hyna.cli.Invocation;
import dev.hyna.policy.Vacuity;
import dev.hyna.source.Code;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The warnings, their runs and the caveats, as a user meets them. */
class WarningsTest {
  private static final String DEADLOCK =
      """
      secret h : u32;
      mutex a, b;
      var t : u32;
      t := h * h;
      { lock(a); lock(b); unlock(b); unlock(a); } || { lock(b); lock(a); unlock(a); unlock(b); }
      output(1);
      """;

  private static final String MAIN = "public static void main(String[] args) throws Exception";
  private static final String JAVA =
      "import dev.hyna.labels.*; import java.util.concurrent.*; import java.util.concurrent.locks.*; class A { %s }";

  /**
   * Each variant is a line {@code == CODE@LINE ...: title} and a program that holds. One with
   * {@code MAIN} is the body of a Java class.
   */
  static Stream<String> variants() throws IOException {
    return Stream.of(
            Files.readString(Path.of("src/test/resources/cases/hollow/variants.txt"))
                .split("(?m)^== "))
        .skip(1);
  }

  @ParameterizedTest
  @MethodSource("variants")
  void aVariantGetsJustItsWarnings(String variant, @TempDir Path folder) throws IOException {
    String program = variant.substring(variant.indexOf('\n') + 1);
    Path file =
        program.contains("MAIN")
            ? Files.writeString(
                folder.resolve("A.java"),
                JAVA.formatted(
                    program.replace("MAIN", MAIN).replace("OUT(", "System.out.println(")))
            : Files.writeString(folder.resolve("a.hyn"), program);
    JsonObject result = Invocation.of("check", "--format", "json", file).result(0);
    Set<String> found = new TreeSet<>();
    for (JsonElement each : result.getAsJsonArray("diagnostics")) {
      JsonObject warning = each.getAsJsonObject();
      String code = warning.get("code").getAsString();
      found.add(code + "@" + warning.get("line"));
      assertEquals(
          Set.of("deadlock", "livelock", "run-error").contains(code), warning.has("run"), variant);
    }
    assertEquals(
        variant.substring(0, variant.indexOf(':')),
        String.join(" ", found),
        variant + result.get("diagnostics"));
    assertEquals("holds", result.get("verdict").getAsString(), variant);
    assertFalse(result.toString().contains("unfinished-search"), variant);
  }

  @Test
  void aSecretParameterThatIsOverwrittenIsNoSilentPass(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("A.java"),
            JAVA.formatted(
                "static void f(@Secret int pin) { pin = 1234; System.out.println(pin); }"));
    Invocation run = Invocation.of("check", "--entry", "f", file);
    assertTrue(
        flat(run).contains("warning[fixed-secret]: the secret `pin` is overwritten"), run.out());
  }

  @Test
  void deadCodeNamesItsLoopAndTheRange() {
    Invocation run = Invocation.of("check", "src/test/resources/cases/hollow/endless-loop.hyn");
    assertTrue(
        flat(run)
            .contains(
                "no run reaches `l := h`: `i < 4` at line 8 is always true, so the loop never ends (`i` is in 0..3)"),
        run.out());
  }

  @Test
  void aDeadlockComesWithAShortestRunThatReplays(@TempDir Path folder) throws IOException {
    assertTrue(
        flat(Invocation.withInput(DEADLOCK, "check", "-")).contains("run: 3 steps, from h = 0"));
    assertEquals("deadlock", replay(DEADLOCK, folder).get("ending").getAsString());
  }

  @Test
  void theRunOfAWideAssertionHasTheOneValueThatFails(@TempDir Path folder) throws IOException {
    String leaks = "secret h : u32; output(h); assert(h * 3 != 370370367);";
    JsonObject played = replay(leaks, folder, "--warning", "1");
    assertEquals("run-error", played.get("ending").getAsString());
    assertEquals(
        123456789, played.getAsJsonObject("run").getAsJsonObject("initial").get("h").getAsInt());
    Invocation absent =
        Invocation.of(
            "run", folder.resolve("p.hyn"), "--replay", folder.resolve("r.json"), "--warning", "2");
    assertEquals(2, absent.status());
    assertTrue(absent.err().contains("no warning 2"), absent.err());
  }

  @Test
  void aSearchThatDoesNotFinishIsACaveat() {
    // The test is true only for the two prime factors.
    String hard =
        "secret a, b : u32; var t : bool; if (a * b == 9223372021822390277) { t := true; } output(1);";
    String sentence = "The search for warnings did not finish for `unreachable`.";
    Invocation text = Invocation.withInput(hard, "check", "--deny-warnings", "-");
    assertTrue(text.out().startsWith("holds") && text.out().contains(sentence), text.out());
    assertEquals(1, text.status());
  }

  @Test
  void anAssumptionReachesEveryFormatUnlessItIsAllowed(@TempDir Path folder) throws IOException {
    String source =
        "import dev.hyna.labels.*; class A { @Secret int pin; int t; void f() { t = pin; System.out.println(1); } }";
    Path file = Files.writeString(folder.resolve("A.java"), source);
    for (String format : List.of("text", "json", "sarif", "junit")) {
      Invocation run =
          Invocation.of("check", "--entry", "f", "--format", format, "--deny-warnings", file);
      assertEquals(1, run.status(), run.out());
      assertTrue(run.out().contains("is called once"), run.out());
      assertEquals(
          format.equals("junit"), run.out().contains("<failure type=\"assumption\""), run.out());
    }
    assertEquals(0, Invocation.of("check", "--entry", "f", file).status());
    Files.writeString(file, source + "\n// hyna: allow assumption\n");
    assertEquals(0, Invocation.of("check", "--entry", "f", "--deny-warnings", file).status());
  }

  @Test
  void theSamplesThatHoldAreFreeOfHollowWarnings() throws IOException {
    Set<String> hollow = Stream.of(Vacuity.values()).map(Code::id).collect(Collectors.toSet());
    try (Stream<Path> files = Files.walk(Path.of("samples"))) {
      for (Path sample :
          files.filter(file -> file.toString().matches(".*(-fixed.hyn|Fixed.java)")).toList()) {
        JsonObject result = Invocation.of("check", "--format", "json", sample).result(0);
        for (JsonElement warning : result.getAsJsonArray("diagnostics")) {
          assertFalse(
              hollow.contains(warning.getAsJsonObject().get("code").getAsString()),
              sample + ": " + warning);
        }
        assertFalse(result.toString().contains("unfinished-search"), sample.toString());
      }
    }
  }

  private static JsonObject replay(String program, Path folder, String... options)
      throws IOException {
    Path file = Files.writeString(folder.resolve("p.hyn"), program);
    Path report = folder.resolve("r.json");
    Invocation.of("check", "--format", "json", "-o", report, file);
    Stream<Object> arguments = Stream.of("run", file, "--replay", report, "--format", "json");
    Invocation run = Invocation.of(Stream.concat(arguments, Stream.of(options)).toArray());
    assertEquals(0, run.status(), run.err());
    return run.json().getAsJsonArray("played").get(0).getAsJsonObject();
  }

  private static String flat(Invocation run) {
    return run.out().replaceAll("\\s+", " ");
  }
}
