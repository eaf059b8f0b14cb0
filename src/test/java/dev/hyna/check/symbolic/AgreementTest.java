package dev.hyna.check.symbolic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.check.Outcome;
import dev.hyna.check.Scope;
import dev.hyna.frontend.LoadOptions;
import dev.hyna.frontend.model.ModelFrontend;
import dev.hyna.kripke.WorldGraph;
import dev.hyna.policy.ActionPattern;
import dev.hyna.policy.Problem;
import dev.hyna.program.Action;
import dev.hyna.program.Program;
import dev.hyna.report.export.Exports;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceFile;
import dev.hyna.testing.Agreement;
import dev.hyna.testing.NaiveChecker;
import dev.hyna.testing.Programs;
import dev.hyna.testing.RandomGraphs;
import dev.hyna.testing.RandomPrograms;
import dev.hyna.work.Budget;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The engine against the naive reference. Small programs would never leave its first method, so it
 * is also tuned to change methods at once, to translate every step on demand and to collect at
 * every chance.
 */
class AgreementTest {
  private static final int PROGRAMS = 70;
  private static final int ROOMY = Tuning.USUAL.slack();
  private static final List<Tuning> TUNINGS =
      List.of(
          new Tuning(ROOMY, 0, 0, 0, false, 1000),
          new Tuning(ROOMY, 0, 20_000, 0, true, 1000),
          new Tuning(ROOMY, 2, 0, 1, true, 1000));
  private static final List<Tuning> COLLECTING =
      List.of(
          new Tuning(0, 0, 20_000, 0, false, 1000),
          new Tuning(0, 0, 0, 0, true, 1000),
          new Tuning(0, 200, 0, 1, true, 1000));

  static Stream<List<Long>> batches() {
    return RandomPrograms.batches(PROGRAMS, 10);
  }

  @ParameterizedTest(name = "batch {index}")
  @MethodSource("batches")
  void everyMethodAgreesWithTheReference(List<Long> seeds) {
    long compared =
        seeds.stream()
            .filter(
                seed ->
                    compare(
                        seed, Programs.load(RandomPrograms.text(seed)), RandomPrograms.text(seed)))
            .count();
    assertTrue(compared >= seeds.size() / 2, compared + " programs were compared");
  }

  /**
   * Exported structures have several starts, and spell a secret read out as one step for each
   * value.
   */
  @Test
  void modelsAgreeWithTheReference() throws InputException {
    int compared = 0;
    for (long seed : RandomPrograms.seeds(PROGRAMS / 2).toArray()) {
      try {
        Problem code = Programs.load(RandomPrograms.text(seed));
        // A model gets no warning of a deadlock, which the comparison expects.
        if (WorldGraph.explore(code.program(), Budget.unlimited()).size() > 200
            || new NaiveChecker(code.program()).canDeadlock()) {
          continue;
        }
        String json =
            Exports.render(
                code, Exports.Subject.STRUCTURE, Exports.Language.JSON, Budget.unlimited());
        Problem model =
            ModelFrontend.load(
                new SourceFile("model.json", json), LoadOptions.NONE, Budget.unlimited());
        for (Tuning tuning : List.of(Tuning.USUAL, TUNINGS.get(0))) {
          Agreement.assertAgrees(
              model,
              new NaiveChecker(model.program()),
              Scope.ALL,
              Decisions.of(new SymbolicEngine(tuning), model, Scope.ALL));
        }
        compared++;
      } catch (NaiveChecker.TooLarge e) {
        // The assertion below bounds how many programs may be passed over.
      }
    }
    assertTrue(compared >= PROGRAMS / 8, compared + " models were compared");
  }

  @ParameterizedTest(name = "batch {index}")
  @MethodSource("batches")
  void alsoOnRandomGraphs(List<Long> seeds) {
    long compared = 0;
    for (long seed : seeds) {
      Problem problem = RandomGraphs.problem(seed);
      compared +=
          RandomGraphs.isSmall(problem)
                  && compare(seed, problem, RandomGraphs.describe(problem.program()))
              ? 1
              : 0;
    }
    assertTrue(compared >= seeds.size() / 2, compared + " programs were compared");
  }

  @Test
  void aStepIsTranslatedEvenWhereItLeadsToNoNewWorld() {
    Problem problem =
        Decisions.reduced(
            Programs.load("public k : 0..1; action A; { read(k); } || { output(k < 0); } emit A;"));
    Decisions.confirmed(new SymbolicEngine(TUNINGS.get(0)), problem);
  }

  private static boolean compare(long seed, Problem whole, String text) {
    Problem problem = seed % 2 == 0 ? whole : Decisions.reduced(whole);
    Program program = problem.program();
    List<Scope> narrower =
        List.of(
            Scope.beginningWith(List.of(ActionPattern.of("k", null))),
            new Scope(List.of(), null, true),
            Scope.slice(List.of(), Action.END, true),
            new Scope(List.of(ActionPattern.of("A", null)), Action.END, false),
            Scope.slice(List.of(), Programs.action("A"), true));
    List<Tuning> tunings = new ArrayList<>(TUNINGS);
    tunings.add(COLLECTING.get((int) (seed % COLLECTING.size())));
    try {
      NaiveChecker naive = new NaiveChecker(program);
      BigInteger worlds =
          BigInteger.valueOf(WorldGraph.explore(program, Budget.unlimited()).size());
      for (Tuning tuning : tunings) {
        for (Scope scope : List.of(Scope.ALL, narrower.get((int) (seed % narrower.size())))) {
          try {
            Outcome outcome = Decisions.of(new SymbolicEngine(tuning), problem, scope);
            Agreement.assertAgrees(problem, naive, scope, outcome);
            assertEquals(worlds, outcome.statistics().worlds());
          } catch (AssertionError | IllegalStateException e) {
            throw new AssertionError(
                "seed " + seed + ", " + tuning + ", " + scope + ": " + e + "\n" + text, e);
          }
        }
      }
      return true;
    } catch (NaiveChecker.TooLarge e) {
      return false;
    }
  }
}
