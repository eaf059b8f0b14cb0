package dev.hyna.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import dev.hyna.Hyna;
import dev.hyna.LeakSize;
import dev.hyna.Options;
import dev.hyna.Verdict;
import dev.hyna.explain.Wording;
import dev.hyna.policy.Definition;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * What users of {@code compare}, {@code measure}, {@code --require} and {@code run --monitor} see.
 */
class LeakCommandsTest {
  private static final String DELAY = "docs/examples/delay.hyn";
  private static final String RACE =
      "secret h : bool; var t : bool; { output(1); } || { t := h; output(2); }";

  @ParameterizedTest
  @CsvSource({"0.25, 0", "0.24, 1", "0, 1", "-1, 2", "much, 2"})
  void maxBitsIsAGate(String bits, int status) {
    assertEquals(status, Invocation.of("measure", "--max-bits=" + bits, DELAY).status());
  }

  @Test
  void endlessViewsGiveBoundsAndNoFigure() {
    String text =
        "secret h : bool; while (true) { if (h) output(flip(1, 3)); else output(flip(1, 2)); }";
    Invocation run = Invocation.withInput(text, "compare", "--format=json", "-");
    JsonObject leak = run.result(0).getAsJsonObject("leak");
    assertEquals(0, run.status());
    assertEquals("bounded", leak.get("verdict").getAsString());
    assertTrue(leak.get("factor").isJsonNull());
    assertTrue(
        leak.get("bitsAtLeast").getAsDouble() > 0.2 && leak.get("bitsAtMost").getAsDouble() == 1);
  }

  @ParameterizedTest
  @CsvSource({
    "measure --about k, its secrets are h",
    "check --require timng, did you mean `timing`",
    "check --require monitor, one thread only"
  })
  void misuseIsAnError(String words, String message) {
    Invocation run = Invocation.of((Object[]) (words + " " + DELAY).split(" ", -1));
    assertEquals(2, run.status());
    assertTrue((run.out() + run.err()).contains(message), run.out() + run.err());
  }

  @Test
  void badInputHasNoRows() {
    Invocation run = Invocation.withInput("output(", "compare", "--format=json", "-");
    assertEquals(2, run.status());
    assertEquals(0, run.result(0).getAsJsonObject("definitions").size());
  }

  @ParameterizedTest
  @EnumSource(Format.class)
  void everyFormatShowsEveryKindOfFinding(Format format) {
    String text = "secret h : 0..3; public l : 0..3; if (h > 0) l := h; output(l);";
    for (Definition definition : Definition.values()) {
      Invocation run =
          Invocation.withInput(
              text,
              "check",
              "-v",
              "--require",
              definition.id(),
              "--format",
              Wording.id(format),
              "-");
      assertEquals(1, run.status(), definition + run.err());
    }
  }

  @Test
  void aTimingFindingGivesBothStepCountsAndTheBranch() {
    String text = "secret h : bool;\nif (h) { skip; skip; }\noutput(1);";
    JsonObject finding =
        Invocation.withInput(text, "check", "--require=timing", "--format=json", "-")
            .result(0)
            .getAsJsonArray("findings")
            .get(0)
            .getAsJsonObject();
    assertEquals(
        "`out` begins with 1 after 2 steps if `h` is false, and after 4 steps if `h` is true",
        finding.get("message").getAsString());
    assertEquals("timing", finding.get("rule").getAsString());
    assertEquals(2, finding.getAsJsonObject("source").get("line").getAsInt());
    assertEquals(3, finding.getAsJsonObject("sink").get("line").getAsInt());
  }

  @Test
  void aRaceSaysWhetherTheSecretChangesItsOdds() {
    Function<String, String> help =
        text ->
            Invocation.withInput(text, "check", "--format=json", "-")
                .result(0)
                .getAsJsonArray("findings")
                .get(0)
                .getAsJsonObject()
                .get("help")
                .getAsString();
    assertTrue(help.apply(RACE).endsWith("write `policy probabilistic;`"));
    assertTrue(
        Invocation.withInput(RACE.replace("t := h;", "if (h) skip;"), "check", "--format=json", "-")
            .result(0)
            .getAsJsonArray("findings")
            .get(0)
            .getAsJsonObject()
            .getAsJsonArray("observations")
            .get(0)
            .getAsString()
            .contains("1/4 of runs if `h` is false, and in 1/8"));
    assertTrue(
        help.apply(RACE.replace("t := h;", "read(t);")).endsWith("write `policy possibilistic;`"));
  }

  @Test
  void theMonitorShowsItsLabelsAndStops() {
    String text =
        "secret h : bool; var t, u : bool; t := h; t := false; if (h) u := true; output(1);";
    Invocation run = Invocation.withInput(text, "run", "--monitor", "--initial", "h=true", "-");
    assertTrue(
        run.out()
            .matches(
                "(?s).*t := h .* low +h and t\n.*t := false .* low +h\n.*stopped +high +h\n.*"),
        run.out());
    assertTrue(
        run.out().contains("at step 4: `u` is low, and is written under a high test"), run.out());
  }

  @Test
  void theLibraryChecksAndMeasures() {
    Options options = Options.defaults().withRequirement(Options.Requirement.POSSIBILISTIC);
    assertTrue(Hyna.check(Path.of(DELAY), options).holds());
    assertEquals(
        Definition.ids(),
        Stream.of(Options.Requirement.values())
            .map(one -> one.name().toLowerCase(Locale.ROOT))
            .toList());
    LeakSize size = Hyna.measure(Path.of(DELAY), Options.defaults());
    assertEquals(Optional.of("19/16"), size.factor());
    assertEquals(
        List.of(Verdict.HOLDS, Verdict.VIOLATED), List.of(size.atMost(0.25), size.atMost(0.2)));
    Path refined = Path.of("src/test/resources/cases/leak/refinement.hyn");
    assertEquals(
        1,
        Hyna.measure(refined, options.withScheduler(Options.Scheduler.ROUND_ROBIN)).bitsAtLeast());
  }
}
