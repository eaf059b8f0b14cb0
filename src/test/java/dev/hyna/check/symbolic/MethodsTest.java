package dev.hyna.check.symbolic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.hyna.check.Evidence;
import dev.hyna.check.Outcome;
import dev.hyna.check.Scope;
import dev.hyna.frontend.LoadOptions;
import dev.hyna.frontend.model.ModelFrontend;
import dev.hyna.policy.ActionPattern;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Problem;
import dev.hyna.policy.Track;
import dev.hyna.report.export.Exports;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceFile;
import dev.hyna.testing.Agreement;
import dev.hyna.testing.NaiveChecker;
import dev.hyna.testing.Programs;
import dev.hyna.testing.Questions;
import dev.hyna.work.Budget;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Listing and induction may leave a goal open, but must never close one that fails. */
class MethodsTest {
  private static final String DECLARATIONS =
      "secret h : 0..1; public l : 0..31; public k : 0..31; var i : 0..31; var a, b, c : 0..1; action A; ";
  private static final Tuning TEN_LISTED =
      new Tuning(Tuning.USUAL.slack(), 10, 20_000, 32, true, 1000);

  private static Obligations obligations(Problem problem, Tuning tuning) {
    Budget budget = Budget.unlimited().limitedTo(10_000_000);
    PolicyAutomaton policy = problem.policies().get(0);
    EncodedStructure structure =
        new EncodedStructure(
            new StateSpace(
                new Encoding(problem.program(), policy.tracks(), budget), tuning, budget),
            budget.progress());
    Map<Track, TrackMoves> moves = new HashMap<>();
    policy.tracks().forEach(track -> moves.put(track, new TrackMoves(structure, track)));
    Evidence evidence = new Evidence(Questions.unreduced(problem, Scope.ALL, false));
    return new Obligations(structure, moves, policy, Scope.ALL, evidence, budget.progress());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "true # l := 1; l := 2;",
        "true # l := h;",
        "true # l := 1; emit A; l := 2; emit A;",
        "true # while (true) { l := 1 - l; emit A; }",
        "false # while (i < 20) { i := i + 1; l := i; }",
        "false # while (i < 20) { i := i + 1; emit A; }",
        "false # read(k); l := k;"
      })
  void listingSaysWhetherItHasSeenEverything(boolean complete, String body) {
    Obligations obligations = obligations(Programs.load(DECLARATIONS + body), TEN_LISTED);
    assertEquals(complete, new HistoryListing(obligations).run(obligations.structure.initial));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "while (i < 20) { i := i + 1; l := i; } l := h;",
        "while (i < 20) { i := i + 1; emit A; } l := h;",
        "read(k); if (k == 30) { l := h; }",
        "read(k); emit A; if (k == 30) { l := h; }",
        "while (true) { emit A; l := a; a := b; b := c; c := h; }",
        "while (true) { l := 2 + a; l := 0; a := b; b := c; c := h; }",
        "emit A; a := h; emit A; emit A; l := a; policy { node n : true { on A -> m; } node m : true { on A -> o; } node o : od_strict(l); }",
        "l := 1; assert(h == 0); l := 2; policy { node n : od_strict(l); }",
        "while (true) { l := 1; assert(h == 0); l := 2; }"
      })
  void aLateLeakIsFoundWhicheverMethodGivesUpBeforeIt(String body) {
    Problem problem = Programs.load(DECLARATIONS + body);
    NaiveChecker naive = new NaiveChecker(problem.program());
    for (Tuning tuning :
        List.of(
            Tuning.USUAL,
            TEN_LISTED,
            new Tuning(Tuning.USUAL.slack(), 0, 20_000, 1, true, 1000),
            new Tuning(0, 0, 20_000, 1, false, 1000))) {
      Outcome outcome = Decisions.of(new SymbolicEngine(tuning), problem, Scope.ALL);
      assertFalse(outcome.holds(), tuning::toString);
      Agreement.assertAgrees(problem, naive, Scope.ALL, outcome);
    }
  }

  /** Each as it is written, and as a model, which spells secret reads and starts out. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "while (true) { read(h); l := 1 - l; }",
        "while (true) { read(h); if (h == 0) { l := 1 - l; } }",
        "while (true) { read(a); if (a == 0) { l := 1 - l; } }",
        "{ while (true) { read(h); l := 1 - l; } } || { while (true) { read(g); while (g == 0) { read(g); } } }",
        "policy { node n : od(h); }",
        "emit B; emit A; l := h; policy { node n : true { on B -> m; on A -> o; } node m : od_strict(l); node o : od(l); }",
        "emit A; emit B; l := h; policy { node n : true { on A -> m; } node m : true { on B -> o; } node o : od_strict(l); }"
      })
  void stallingStartsAndStages(String body) throws InputException {
    Problem code =
        Programs.load(
            "secret h : 0..1; secret g : 0..1 := 0; public l : 0..1; var a : 0..1; action A, B; "
                + body);
    String json =
        Exports.render(code, Exports.Subject.STRUCTURE, Exports.Language.JSON, Budget.unlimited());
    Problem model =
        ModelFrontend.load(
            new SourceFile("model.json", json), LoadOptions.NONE, Budget.unlimited());
    for (Problem problem : List.of(code, model)) {
      NaiveChecker naive = new NaiveChecker(problem.program());
      for (Tuning tuning : List.of(Tuning.USUAL, new Tuning(0, 0, 20_000, 1, true, 1000))) {
        for (Scope scope :
            List.of(Scope.ALL, Scope.beginningWith(List.of(ActionPattern.of("A", null))))) {
          Agreement.assertAgrees(
              problem, naive, scope, Decisions.of(new SymbolicEngine(tuning), problem, scope));
        }
      }
    }
  }
}
