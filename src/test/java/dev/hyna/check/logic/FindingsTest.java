package dev.hyna.check.logic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.check.Scope;
import dev.hyna.check.Violation;
import dev.hyna.kripke.Run;
import dev.hyna.policy.ActionPattern;
import dev.hyna.policy.Problem;
import dev.hyna.program.Action;
import dev.hyna.testing.Programs;
import dev.hyna.work.Budget;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a violation shows and says. */
class FindingsTest {
  private static final String COPY = "secret h : 0..2; public l : 0..2; l := h;";

  private static Violation only(String program, String formula) {
    Problem problem = Programs.load(program + "\npolicy { node main : " + formula + "; }");
    List<Violation> violations = Checks.alone(problem, Tactics.USUAL).violations();
    assertEquals(1, violations.size());
    assertTrue(Checks.rechecks(problem, violations.get(0)));
    return violations.get(0);
  }

  private static String shown(Violation violation) {
    return violation.runs().stream().map(Violation.Witness::name).toList()
        + " "
        + Checks.reason(violation).sentence();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
      independent(h, l); [p, q] no run shows h: 0 together with l: 0 1
      forall p, q. exists r. h(r) == h(p) && l(q) == l(r); [p, q] no run shows exactly h: 0 together with exactly l: 0 1
      forall p. exists q. l(p) <= l(q) && l(p) != l(q); [p] no run q satisfies l(p) <= l(q) && l(p) != l(q), where l(p) = 0 1
      forall p. exists q. l(q) <= h(p); [p] no run q satisfies l(q) <= h(p), where h(p) = 1
      forall p. exists q. h(q) != h(p) && (!done(p) || h(q) == h(p)); [p] no run q satisfies h(q) != h(p) && (!done(p) || h(q) == h(p)), where h(p) = 0 and p is done
      exists p, q. h(p) == h(q) && l(p) != l(q); [] no runs p, q satisfy h(p) == h(q) && l(p) != l(q)
      exists r. done(r) && od(l); [] not all runs p, q satisfy l(p) <= l(q) || l(q) <= l(p)
      exists r. !done(r) || (h(r) == l(r) && od(h)); [] no run r satisfies !done(r), and not all runs p, q satisfy h(p) <= h(q) || h(q) <= h(p)
      !noninterference(out); [] no runs p, q satisfy (!(out(p) <= out(q)) && !(out(q) <= out(p))) || (done(q) && !(out(p) <= out(q))), and no runs p (stalled), q satisfy out(p) <= out(q) && out(p) != out(q)
      exists p. forall q. l(q) <= l(p); [] no run p satisfies forall q. l(q) <= l(p)
      exists p. !done(p) || !(l(p) ~ l(p)); [] no run p satisfies !done(p)
      exists p. h(p) != l(p) && !(h(p) <= l(p)) && (done(p) && h(p) == l(p) || !done(p)); [] no run p satisfies h(p) != l(p) && !(h(p) <= l(p)) && ((done(p) && h(p) == l(p)) || !done(p))
      forall p. h(p) <= l(p); [p] h(p) = 1 is not a prefix of l(p) = 0 1
      forall p. !(h(p) <= l(p)); [p] h(p) = 0 is a prefix of l(p) = 0
      forall p. h(p) != l(p); [p] h(p) and l(p) are both 0
      forall p. h(p) == l(p) || !done(p); [p] h(p) = 1 differs from l(p) = 0 1, and p is done
      forall p, q. l(p) ~ l(q) && h(p) <= h(p) && (h(p) == h(q) -> l(p) == l(q)); [p, q] neither of l(p) = 0 1 and l(q) = 0 2 is a prefix of the other
      forall p, q. h(q) == l(q); [p, q] h(q) = 1 differs from l(q) = 0 1
      forall p. forall p. h(p) == l(p); [p, p'] h(p') = 1 differs from l(p') = 0 1
      (exists p. h(p) == l(p)) -> (forall p. h(p) == l(p)); [p, p'] h(p) and l(p) are both 0, and h(p') = 1 differs from l(p') = 0 1
      false || ((forall a. done(a)) && od(l)); [p, q] neither of l(p) = 0 1 and l(q) = 0 2 is a prefix of the other
      exists p. done(p) && forall q. h(q) == l(q); [] not every run q satisfies h(q) == l(q)
      (exists r. !done(r)) || (forall p. h(p) == l(p)); [p] no run r satisfies !done(r), and h(p) = 1 differs from l(p) = 0 1
      forall p. exists p. !done(p) && h(p) == l(p); [p] no run p' satisfies !done(p') && h(p') == l(p')
      forall p. false; [p] no set of runs can satisfy the formula
      """)
  void theRunsAndTheSentence(String formula, String expected) {
    assertEquals(expected, shown(only(COPY, formula)));
  }

  @Test
  void channelsTuplesAndLongWords() {
    assertEquals(
        "[p] out(p) = (empty) differs from log(p) = 1 1",
        shown(only("channel log; output(log, 1); output(log, 1);", "forall p. out(p) == log(p)")));
    assertEquals(
        "[p] [a,b](p) = [0,0] [1,0] differs from [b,a](p) = [0,0] [0,1]",
        shown(only("public a, b : 0..1; a := 1;", "forall p. [a, b](p) == [b, a](p)")));
    assertEquals(
        "[p] a(p) = 0 1 2 3 4 5 ... 15 16 17 18 19 20 (21 letters) differs from b(p) = 0 1 2 3 4 5 ... 15 16 17 18 19 20 (20 letters), from letter 10 on",
        shown(
            only(
                "public a, b : 0..20; while (a < 20) { a := a + 1; if (a != 9) { b := a; } }",
                "forall p. a(p) == b(p)")));
  }

  @Test
  void automataBlameNoExistsThatHolds() {
    Problem problem =
        Programs.load(
            COPY
                + "policy { node main : forall p. !done(p) || ((exists q. l(q) == l(p)) && !done(p)); }");
    assertEquals(
        "p is done",
        Checks.reason(Checks.alone(problem, new Tactics(false, 0)).violations().get(0)).sentence());
  }

  @Test
  void aRunThatIsNotDone() {
    String hangs = "secret h : bool; public l : bool; while (h) { skip; }";
    assertEquals("[p] p is not done", shown(only(hangs, "forall p. done(p)")));
    assertEquals(
        "[p] no run q satisfies done(q) && h(p) == h(q), where h(p) = true",
        shown(only(hangs, "forall p. exists q. done(q) && h(p) == h(q)")));
  }

  @Test
  void noninterferenceUnderAConnectiveKeepsItsStallingClause() {
    String endless = "secret h : bool := false; public l : bool; while (true) { read(h); l := h; }";
    assertEquals(
        "[p, q] p can stall for ever after l: false, while q goes on to l: false true",
        shown(only(endless, "false || noninterference(l)")));
    assertEquals(
        "holds",
        Checks.alone(
                Programs.load(endless + "policy { node n : !noninterference(l); }"), Tactics.USUAL)
            .verdict());
  }

  private static final String PAD =
      "secret h : 0..3; public l : 0..3; var pad : 0..3; public k : bool; action Sent, Tick, Low, High; read(pad); l := h ^ pad; emit Sent;";

  private static Problem sending(String later) {
    return Programs.load(
        PAD
            + later
            + "policy { node sending : independent(h, l) { on Sent -> after; } node after : true; }");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      if (pad < 2) { emit Low; } else { emit High; }             # [Low]
      emit Tick; emit Tick(pad); if (pad < 2) { emit Low; }      # [Tick, Tick, end]
      read(k); if (k && pad == 0) { emit Low; } emit High;       # [k(true), High]
      """)
  void laterActionsThinTheSlice(String later, String sequence) {
    Problem problem = sending(later);
    Violation violation = Checks.throughChecker(problem, false).violations().get(0);
    assertEquals(sequence, Checks.reason(violation).later().toString());
    assertEquals(List.of(), violation.history());
    assertTrue(
        Checks.reason(violation)
            .sentence()
            .startsWith(
                "among the runs in which Sent is followed by "
                    + sequence.replaceAll("[\\[\\]]", "").replace(", ", ", then ")
                    + ", no run shows h: "),
        Checks.reason(violation).sentence());
    assertTrue(Checks.rechecks(problem, violation));
    assertFalse(Checks.rechecks(problem, withLater(violation, List.of())));
    assertFalse(Checks.rechecks(problem, withLater(violation, List.of(Programs.action("Sent")))));
  }

  @Test
  void aValueThatIsReleasedLaterThinsNothing() {
    assertEquals("holds", Checks.alone(sending("emit Low(pad);"), Tactics.USUAL).verdict());
  }

  @Test
  void anEntrySetInsideAnotherCanFailAFormulaWithExists() {
    Problem problem =
        Programs.load(
            "secret h : bool; action A; while (true) { emit A(h); } policy { node n : exists p, q. h(p) != h(q); }");
    assertEquals(
        "[A(false)]",
        Checks.alone(problem, Tactics.USUAL).violations().get(0).history().toString());
  }

  private static final String GUESSING =
      "secret pw : 0..19; public guess : 0..19; public l : bool; action Start, Ok, No; emit Start;"
          + "while (true) { l := !l; read(guess); if (guess == pw) { emit Ok; } else { emit No; } guess := 0; }";

  /** Wrong guesses can leave any of a million sets of passwords. */
  @Test
  void exponentiallyManyFuturesAreAvoidedOrNamed() {
    assertEquals("holds", withinLimit("node n : independent(pw, l);").verdict());
    assertEquals("violated", withinLimit("node n : exists p, q. pw(p) != pw(q);").verdict());
    Checks.Result endless =
        withinLimit(
            "node n : forall p. (exists q. pw(p) != pw(q)) || (forall q. pw(p) == pw(q)) { on Start -> rest; } node rest : true;");
    assertTrue(
        endless
            .undecided()
            .get(0)
            .reason()
            .endsWith("each sequence of later actions, and not all of those could be tried"),
        endless.toString());
  }

  private static Checks.Result withinLimit(String nodes) {
    return Checks.alone(
        Programs.load(GUESSING + "policy { " + nodes + " }"),
        Tactics.USUAL,
        Scope.ALL,
        false,
        Budget.unlimited().limitedTo(5_000_000));
  }

  @Test
  void scopeAndFirst() {
    Problem problem =
        Programs.load(
            "secret h : 0..1; public l : 0..1; action A, B; l := h; emit A; emit B; policy { node n : independent(h, l) && forall p. h(p) != l(p); }");
    Function<Scope, List<String>> found =
        scope ->
            Checks.alone(problem, Tactics.USUAL, scope, false, Budget.unlimited())
                .violations()
                .stream()
                .map(violation -> violation.history() + " " + violation.closer())
                .toList();
    assertEquals(List.of("[] A", "[] A"), found.apply(Scope.ALL));
    assertEquals(
        List.of("[A] B", "[A] B"),
        found.apply(Scope.beginningWith(List.of(ActionPattern.of("A", null)))));
    assertEquals(List.of("[] A"), found.apply(Scope.slice(List.of(), Programs.action("A"), true)));
    assertEquals(List.of(), found.apply(Scope.slice(List.of(), Programs.action("B"), false)));
    assertEquals(
        1,
        Checks.alone(problem, Tactics.USUAL, Scope.ALL, true, Budget.unlimited())
            .violations()
            .size());
  }

  @ParameterizedTest
  @ValueSource(strings = {"forall p, q. l(p) == l(q) || h(p) == h(q)", "independent(h, l)"})
  void theRecheckRejectsRunsThatShowNothing(String formula) {
    Problem problem = Programs.load(COPY + "policy { node main : " + formula + "; }");
    Violation violation = Checks.alone(problem, Tactics.USUAL).violations().get(0);
    Run p = violation.runs().get(0).run();
    assertTrue(Checks.rechecks(problem, violation));
    assertFalse(Checks.rechecks(problem, violation.withRuns(Violation.pair(p, p))));
  }

  @Test
  void theRecheckRejectsRunsOfAnotherSlice() {
    Problem problem =
        Programs.load(
            "action A, B; emit A; emit B; policy { node a : true { on A -> b; } node b : forall p. !done(p); }");
    Violation violation = Checks.alone(problem, Tactics.USUAL).violations().get(0);
    Run run = violation.runs().get(0).run();
    assertTrue(Checks.rechecks(problem, violation));
    for (int moves = 0; moves < run.moves().size(); moves++) {
      assertFalse(
          Checks.rechecks(
              problem,
              violation.withRuns(
                  List.of(
                      new Violation.Witness(
                          "p", new Run(run.initial(), run.moves().subList(0, moves)))))));
    }
  }

  private static Violation withLater(Violation v, List<Action> later) {
    return new Violation(
        v.property(), v.history(), v.closer(), v.runs(), new Violation.FalseFormula("", later));
  }
}
