package dev.hyna.check.relational;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.check.CheckOptions;
import dev.hyna.check.EngineChoice;
import dev.hyna.check.Outcome;
import dev.hyna.check.Scope;
import dev.hyna.check.Violation;
import dev.hyna.check.driver.Checker;
import dev.hyna.explain.replay.ViolationCheck;
import dev.hyna.kripke.Interpreter;
import dev.hyna.policy.Problem;
import dev.hyna.testing.Programs;
import dev.hyna.testing.RandomPrograms;
import dev.hyna.work.Budget;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The term engine on wide data, where the naive reference cannot follow. */
class TermEngineTest {
  /** Less than loading Z3 is charged, so a check that stays within it has done without. */
  private static final long WITHOUT_SOLVER = 2_900_000;

  private static final long WITH_SOLVER = 30_000_000;

  private static Outcome check(String text, EngineChoice engine, long work) {
    Problem problem = Programs.load(text);
    Outcome outcome =
        Checker.check(
            problem.program(),
            problem.policies(),
            new CheckOptions(engine, true, false, Scope.ALL),
            Budget.unlimited().limitedTo(work));
    for (Violation violation : outcome.violations()) {
      new ViolationCheck(new Interpreter(problem.program()), violation).replay();
    }
    return outcome;
  }

  private static String heavy(String name) throws IOException {
    return Files.readString(Path.of("bench/heavy", name + ".hyn"));
  }

  private static void assertVerdict(boolean holds, String text, long work) {
    Outcome outcome = check(text, EngineChoice.TERMS, work);
    assertEquals(List.of(), outcome.undecided());
    assertEquals(holds, outcome.holds());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "blinding",
        "cipher",
        "digest-server",
        "histogram",
        "mean-wage",
        "one-time-pad",
        "pipeline",
        "pipeline-endless",
        "round-trip",
        "sort",
        "transfers"
      })
  void rewritingAloneProves(String name) throws IOException {
    assertVerdict(true, heavy(name), WITHOUT_SOLVER);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "auction",
        "ledger",
        "ledger-broken",
        "needle",
        "padding",
        "power",
        "repeated-sum",
        "ring-buffer",
        "tagged-memory",
        "wide-formula"
      })
  void decides(String name) throws IOException {
    assertVerdict(heavy(name).contains("expect: holds"), heavy(name), WITH_SOLVER);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "blinding # t - h * 40503 # t - h * 40501",
        "digest-server # (open ^ request) # (open ^ request ^ hidden)",
        "one-time-pad # m ^ k # m + (k | 1)",
        "padding # (i - pad) >> 8 # (i + 1 - pad) >> 8",
        "ring-buffer # hidden[tail] := t # hidden[head] := t",
        "sort # pay[j + 1] := t # pay[j + 1] := pay[j]",
        "tagged-memory # high[at] := true # high[at] := at != 777",
        "transfers # <= 990 # <= 991",
        "wide-formula # h >> 16 # h >> 7"
      })
  void oneSlipIsFound(String name, String right, String wrong) throws IOException {
    String text = heavy(name).replace(right, wrong);
    assertFalse(check(text, EngineChoice.TERMS, WITH_SOLVER / 3).violations().isEmpty());
  }

  @Test
  void aLeakPastEveryBoundIsUnknownAndBlamesItsLoop() {
    Outcome outcome =
        check(
            "secret h : u32; var n : u32;\nwhile (true) { n++; output(n == 0 ? h : 0); }",
            EngineChoice.TERMS,
            WITH_SOLVER / 5);
    assertEquals(List.of(), outcome.violations());
    String reason = outcome.undecided().get(0).reason();
    assertTrue(reason.contains("loop on line 2") && reason.contains("agree on `out`"), reason);
  }

  @Test
  void aHardConditionBlamesItsOperation() {
    String text =
        "secret p, q : 2..0xffffffff;\nvar n : 0..1;\noutput(p * q == 2147483647 * 2147483629);";
    String reason = check(text, EngineChoice.TERMS, 4_000_000).undecided().get(0).reason();
    assertTrue(reason.contains("`p`, `q`") && reason.contains("multiplication on line 3"), reason);
  }

  @Test
  void aLoopThatMayNotEndIsNotTakenToEnd() {
    String text = "secret h : u32; action Done; while (h > 1) { h := STEP; } emit Done;";
    assertVerdict(true, text.replace("STEP", "h % 2 == 0 ? h / 2 : h - 2"), WITH_SOLVER);
    assertFalse(
        check(text.replace("STEP", "h == 77777 ? h : h - 1"), EngineChoice.TERMS, WITH_SOLVER / 5)
            .holds());
  }

  @Test
  void aLoopThatLuckLeavesIsLeftButNotOneThatASecretKeepsGoing() {
    String text =
        "secret h : u32; var r : u32; public x : u32; while (true) { read(x); do { read(R); } while (R == 0); output(x); }";
    assertVerdict(true, text.replace("R", "r"), WITHOUT_SOLVER);
    String server = "secret h : u32; while (true) { do { read(h); } while (h == 0); output(1); }";
    assertFalse(check(server, EngineChoice.TERMS, WITH_SOLVER / 5).holds());
  }

  @Test
  void secretsThatKeepAServerQuietAreALeak() {
    assertVerdict(
        false,
        "secret h : u32; while (true) { read(h); if (h % 1000 == 7) { output(1); } }",
        WITH_SOLVER);
  }

  @Test
  void theInvariantIsInTheProgramsWords() throws IOException {
    String invariant =
        check(heavy("ledger"), EngineChoice.TERMS, WITH_SOLVER)
            .statistics()
            .invariants()
            .toString();
    assertTrue(invariant.contains("`balance[#]` where `# % 2 != 0`"), invariant);
  }

  @ParameterizedTest
  @ValueSource(strings = {"u8", "u16"})
  void agreesWithTheBdds(String type) {
    int compared = 0;
    for (long seed : RandomPrograms.seeds(20).toArray()) {
      String text = RandomServers.text(seed, type);
      Outcome bdds = check(text, EngineChoice.SYMBOLIC, 500_000);
      Outcome terms = check(text, EngineChoice.TERMS, 3_500_000);
      assertTrue(!bdds.undecided().isEmpty() || failed(bdds).containsAll(failed(terms)), text);
      assertTrue(!terms.undecided().isEmpty() || failed(terms).containsAll(failed(bdds)), text);
      compared += bdds.undecided().isEmpty() && terms.undecided().isEmpty() ? 1 : 0;
    }
    assertTrue(compared >= 8, "compared " + compared);
  }

  private static Set<String> failed(Outcome outcome) {
    return outcome.violations().stream()
        .map(one -> String.valueOf(one.part()))
        .collect(Collectors.toSet());
  }
}
