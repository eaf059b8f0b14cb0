package dev.hyna.check.driver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.check.Violation;
import dev.hyna.check.explicit.ExplicitEngine;
import dev.hyna.check.explicit.SamplingEngine;
import dev.hyna.explain.replay.ViolationCheck;
import dev.hyna.kripke.Interpreter;
import dev.hyna.policy.Problem;
import dev.hyna.testing.Programs;
import dev.hyna.testing.RandomPrograms;
import dev.hyna.work.Budget;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SamplingEngineTest {
  /** A sample must never turn a program that holds into one that fails. */
  @Test
  void findsOnlyWhatTheExactSearchFinds() {
    long refuted =
        RandomPrograms.seeds(150)
            .filter(
                seed -> {
                  String text =
                      RandomPrograms.text(seed)
                          .replace("h : 0..2", "h : 0..4")
                          .replace("u : 0..1", "u : -1..2");
                  Problem problem = Programs.load(text);

                  Attempt exact =
                      Attempts.of(
                          new ExplicitEngine(),
                          problem,
                          true,
                          Budget.unlimited().limitedTo(300_000));
                  if (exact.failure() != null) {
                    return false;
                  }
                  Attempt sampled =
                      Attempts.of(
                          new SamplingEngine(),
                          problem,
                          true,
                          Budget.unlimited().limitedTo(100_000));
                  List<Violation> probed = sampled.evidence().violations();
                  for (Violation v : probed) {
                    assertTrue(exact.evidence().isSettled(v.policy(), v.node(), v.part()), text);
                    Violation lifted = sampled.reduction().lift(v, Budget.unlimited());
                    assertEquals(
                        2,
                        new ViolationCheck(new Interpreter(problem.program()), lifted)
                            .replay()
                            .size(),
                        text);
                  }
                  return !probed.isEmpty();
                })
            .count();
    assertTrue(refuted > 20, "refuted " + refuted);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        // With h among 0, 1 and 2 alone, these would hang, never finish or never act.
        "secret g : bool; secret h : u32 := 0; public l : bool; if (g) { while (h != 77777 * 3) { read(h); h := h * 3; } } l := true; policy { node n : od_strict(l); }",
        "secret h : u32; public l : bool; if (h > 0) { l := true; } while (h * 3 != 77777 * 3) { skip; } l := true;"
      })
  void endsThatOnlyTheSampleMakesAreNoEvidence(String text) {
    Problem problem = Programs.load(text);
    assertEquals(
        List.of(),
        Attempts.refutations(
            Attempts.of(
                new SamplingEngine(), problem, true, Budget.unlimited().limitedTo(100_000))));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "secret a, b : u32; public l : u32; l := a * b;",
        "secret a, b : u32; public l : u32; var t : u32; t := declassify(a + b); l := a / 3 + b / 3;",
        "secret a[20] : u32; public k, l : u32; read(k); l := a[19] * k;",
        "secret a, b : u32; public l : bool; var t : u32; t := a * b; if (t > 1000) { l := true; }"
      })
  void findsLeaksThroughWideProducts(String text) {
    Problem problem = Programs.load(text);
    assertEquals(
        1,
        Attempts.refutations(
                Attempts.of(
                    new SamplingEngine(), problem, true, Budget.unlimited().limitedTo(100_000)))
            .size());
  }
}
