package dev.hyna;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HynaTest {
  private static final Path CASES = Path.of("src/test/resources/cases");
  private static final String LEAK = "const N = 1;\nsecret h : 0..N;\npublic l : 0..1;\nl := h;\n";
  private static final String ENDLESS =
      "public l : u32; var n : u32; while (true) { n := n + 1; if (n == 0) { l := l + 1; } }";
  private static final Options SLOW =
      Options.defaults().withEngine(Options.Engine.EXPLICIT).withReductions(false);

  @Test
  void aFindingSaysWhatLeaksAndWhere() {
    Result result = Hyna.checkText(LEAK);
    assertEquals(Verdict.VIOLATED, result.verdict());
    var finding = result.findings().get(0);
    assertEquals(
        List.of("default", "main", "noninterference(l)", "l", "explicit", "end"),
        List.of(
            finding.policy(),
            finding.node(),
            finding.formula().orElseThrow(),
            finding.track().orElseThrow(),
            finding.cause().orElseThrow(),
            finding.closedBy()));
    assertEquals(new Location("program.hyn", 4, 1, 4, 7), finding.sink().orElseThrow());
    assertTrue(result.toString().startsWith("violation[explicit]"));
    assertTrue(result.toJson().contains("\"verdict\": \"violated\""));
  }

  @Test
  void actionsLimitTheHistoriesThatAreChecked() {
    String early = "secret h : bool; public l : bool; action Go; l := h; l := false; emit Go;";
    assertEquals(Verdict.VIOLATED, Hyna.checkText(early).verdict());
    assertTrue(Hyna.checkText("a.hyn", early, Options.defaults().withActions("Go")).holds());
  }

  @Test
  void optionsAreCopiedWhenChanged() {
    Options plain = Options.defaults();
    assertTrue(
        Hyna.checkText("a.hyn", LEAK, plain.withConstant("N", 0).withFirstOnly(true)).holds());
    assertTrue(
        Hyna.checkText(
                "a.hyn",
                LEAK,
                plain.withPolicyText("policy { node n : od(l); }").withReductions(false))
            .holds());
    assertFalse(Hyna.checkText("a.hyn", LEAK, plain).holds());
  }

  @Test
  void badInputIsAResult() {
    assertEquals("unreadable-file", Hyna.check(Path.of("missing.hyn")).diagnostics().get(0).code());
    assertEquals(
        Verdict.ERROR,
        Hyna.checkText("a.hyn", LEAK, Options.defaults().withPolicy(Path.of("missing.hna")))
            .verdict());
    assertEquals(
        2,
        Hyna.checkText("public l : bool;\nl := k;")
            .diagnostics()
            .get(0)
            .location()
            .orElseThrow()
            .line());
  }

  @Test
  void javaIsCheckedAgainstRifl() {
    Function<String, Verdict> verdict =
        entry ->
            Hyna.checkJava(
                    List.of(CASES.resolve("java/Fees.java")),
                    CASES.resolve("java/fees.rifl.xml"),
                    Options.defaults().withEntry(entry))
                .verdict();
    assertEquals(Verdict.HOLDS, verdict.apply("Fees.flat(int,int)"));
    assertEquals(Verdict.VIOLATED, verdict.apply("Fees.audit()"));
  }

  @Test
  void aCheckEndsOnTimeoutCancellationOrInterrupt() {
    assertEquals(
        Verdict.UNKNOWN,
        Hyna.checkText("a.hyn", ENDLESS, SLOW.withTimeout(Duration.ofMillis(20))).verdict());
    Cancellation cancellation = new Cancellation();
    CompletableFuture.delayedExecutor(100, TimeUnit.MILLISECONDS).execute(cancellation::cancel);
    assertTrue(
        Hyna.checkText("a.hyn", ENDLESS, SLOW.withCancellation(cancellation))
            .reason()
            .orElseThrow()
            .contains("cancelled"));
    assertEquals(
        Verdict.UNKNOWN,
        Hyna.checkText("a.hyn", LEAK, SLOW.withCancellation(cancellation)).verdict());
    Thread.currentThread().interrupt();
    Result interrupted = Hyna.checkText("a.hyn", ENDLESS, SLOW);
    assertTrue(Thread.interrupted());
    assertEquals(Verdict.UNKNOWN, interrupted.verdict());
  }

  @Test
  void checksOnManyThreadsGiveTheSameFindings() {
    Path race = CASES.resolve("core/race.hyn");
    var alone = Hyna.check(race).findings();
    assertEquals(4, alone.size());
    var checks =
        Stream.generate(
                () ->
                    CompletableFuture.supplyAsync(
                        () -> Hyna.check(race).findings(), work -> new Thread(work).start()))
            .limit(6)
            .toList();
    checks.forEach(check -> assertEquals(alone, check.join()));
  }
}
