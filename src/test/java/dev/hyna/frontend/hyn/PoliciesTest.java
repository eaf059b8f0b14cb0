package dev.hyna.frontend.hyn;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.frontend.LoadOptions;
import dev.hyna.policy.Formula;
import dev.hyna.policy.Hypernode;
import dev.hyna.policy.Part;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Problem;
import dev.hyna.policy.Track;
import dev.hyna.program.Action;
import dev.hyna.program.Cell;
import dev.hyna.program.Program;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.SourceFile;
import dev.hyna.source.Span;
import dev.hyna.testing.Programs;
import dev.hyna.work.Budget;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PoliciesTest {
  private static final String PROGRAM =
      "const N = 2; enum S { On, Off } public x, y, done, on : u8; public a[N] : 0..3; public s : S; channel log; action Go;\n";

  private static PolicyAutomaton policy(String members) {
    return Programs.load(PROGRAM + "policy { " + members + " }").policies().get(0);
  }

  private static List<Part> parts(String formula) {
    return policy("node n : " + formula + ";").initial().parts();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      textBlock =
          """
      true && (true) ==> []
      od(x, a, log) ==> [od(x), od(a[0]), od(a[1]), od(log)]
      (od_strict(a[N - 1]) && (noninterference(out))) && false ==> [od_strict(a[1]), noninterference(out), false]
      od(a, a[0]) && od_strict(a[0]) ==> [od(a[0]), od(a[1]), od_strict(a[0])]
      od([x, a]) && od_joint(y, a[0]) ==> [od([x,a]), od_joint(y, a[0])]
      od(x) && forall p. done(p) && /* too */ done(p) ==> [od(x), forall p. done(p) && done(p)]
      od(x) && od(y) || od(s) ==> [od(x) && od(y) || od(s)]
      od(done, on) ==> [od(done), od(on)]
      """)
  void splitsIntoParts(String formula, String parts) {
    assertEquals(parts, parts(formula).toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      textBlock =
          """
      ∀π,ρ. ¬done(π) ∧ x(π) ≾ y(ρ) ∨ x(π) ≈ y(ρ) → ∃σ. x(σ) ≲ x(π) ==> forall π. forall ρ. ((((!done(π)) && x(π) <= y(ρ)) || x(π) == y(ρ)) -> (exists σ. x(σ) <= x(π)))
      forall p, q. x(p) >= y(q) || x(p) != y(q) ==> forall p, q. y(q) <= x(p) || !(x(p) = y(q))
      forall p, q. x(p) ~ y(q) ==> forall p, q. x(p) <= y(q) || y(q) <= x(p)
      od(x) -> od(y) -> od(s) ==> !od(x) || !od(y) || od(s)
      !(od(x) <-> od(y) -> od(s)) ==> !((!od(x) || (!od(y) || od(s))) && (!(!od(y) || od(s)) || od(x)))
      !forall p. done(p) || false ==> !(forall p. (done(p) || false))
      false || !exists p. true && done(p) -> false ==> false || !(exists p. ((true && done(p)) -> false))
      !od(a) ==> !(od(a[0]) && od(a[1]))
      independent(a, x) ==> forall p, q. exists r. a(p) <= a(r) && x(q) <= x(r)
      """)
  void means(String formula, String spelledOut) {
    assertEquals(
        parts(spelledOut).stream().map(Part::formula).toList(),
        parts(formula).stream().map(Part::formula).toList());
  }

  @Test
  void aVariableMayBeCalledDone() {
    Formula.Forall formula =
        (Formula.Forall) parts("forall p. done(p) && done(p) <= x(p)").get(0).formula();
    assertEquals(new Formula.Done("p"), ((Formula.And) formula.body()).left());
    assertEquals("[done, x]", formula.tracks().toString());
  }

  @Test
  void arraysAreTuplesInComparisons() {
    List<Track> tracks = parts("forall p. a(p) == [x, y](p)").get(0).formula().tracks();
    assertEquals(
        "[[a[0], a[1]], [x, y]]",
        tracks.stream().map(track -> ((Track.Cells) track).cells()).toList().toString());
  }

  @Test
  void theFirstMatchingTransitionWins() {
    PolicyAutomaton policy =
        policy(
            "node start : true { on Go(N), s(On) -> secret; on Go, Off -> on; on a[1] -> read; on a, declassify -> node; }"
                + " actions deterministic; node secret : true; node on : true {} node read : true; node node : true;");
    Program program = Programs.load(PROGRAM).program();
    Map<String, Variable> globals =
        program.globals().stream().collect(Collectors.toMap(Variable::name, variable -> variable));
    Cell s = globals.get("s").cells().get(0);
    List<Cell> a = globals.get("a").cells();
    Value off = s.type().valueOf(BigInteger.ONE);
    List<Action> actions =
        List.of(
            releasing("Go", Value.of(2)),
            Action.reading(s, s.type().defaultValue()),
            Programs.action("Go"),
            releasing("declassify", off),
            Action.reading(a.get(1), Value.of(0)),
            Action.reading(a.get(0), Value.of(0)),
            releasing("declassify", Value.of(1)),
            Programs.action("x"));
    assertEquals(
        "[secret, secret, on, on, read, node, node, start]",
        actions.stream().map(action -> policy.next(policy.initial(), action)).toList().toString());
    assertTrue(policy.actionsDeterministic());
  }

  @Test
  void policiesGetUniqueNames() {
    assertEquals(
        "[policy, policy2, policy3, public]",
        Programs.load(
                "policy { node n : true; } policy policy2 { node n : true; } policy { node n : true; } policy public { node n : true; }")
            .policies()
            .toString());
    assertEquals("[default]", Programs.load(PROGRAM).policies().toString());
  }

  @Test
  void aPolicyMayPrecedeWhatItNames() {
    assertEquals(
        "[od(a[1])]",
        Programs.load("policy { node n : od(a[N - 1]) { on On -> n; } }" + PROGRAM)
            .policies()
            .get(0)
            .initial()
            .parts()
            .toString());
  }

  @Test
  void aPolicyFileReplacesThePoliciesOfTheProgram() throws InputException {
    Problem problem = withPolicyFile("policy given { node n : od(x); }");
    assertEquals("[given]", problem.policies().toString());
    assertEquals("[test.hyn, test.hna]", problem.sources().toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      textBlock =
          """
      // empty ==> nothing-to-check test.hna:1:1
      var v : bool; v := true; ==> misplaced test.hna:1:1
      policy { node n : od(z); } ==> unknown-name test.hna:1:22
      """)
  void errorsInAPolicyFilePointIntoIt(String text, String expected) {
    List<SourceDiagnostic> errors =
        assertThrows(InputException.class, () -> withPolicyFile(text)).diagnostics();
    assertEquals(
        List.of(expected),
        errors.stream().map(error -> error.code().id() + " " + error.span()).toList());
  }

  private static Problem withPolicyFile(String text) throws InputException {
    return HynFrontend.loadAll(
            new SourceFile("test.hyn", PROGRAM + "policy own { node n : od(missing); }"),
            new LoadOptions(Map.of(), new SourceFile("test.hna", text)),
            Budget.unlimited())
        .get(0);
  }

  @Test
  void readsASpanOfAnotherFile() throws InputException {
    SourceFile file =
        new SourceFile(
            "Outer.java", "\"😀\n@P(policy { node n : od(a[N - 1]) { on s(Off), Go -> n; } }) \"");
    Span span = new Span(file, file.text().indexOf("policy"), file.text().lastIndexOf(')'));
    Hypernode node = PolicyReader.policies(span, Programs.load(PROGRAM).program()).get(0).initial();
    assertEquals("Outer.java:2:22", node.parts().get(0).span().toString());
    assertEquals("[s(Off), Go]", node.edges().get(0).patterns().toString());
    Mentions mentions = Mentions.in(span);
    assertEquals(
        "[a] [s, Go] [Off]",
        mentions.tracks().keySet()
            + " "
            + mentions.actions().keySet()
            + " "
            + mentions.arguments().keySet());
  }

  @Test
  void readsTheActionsOption() throws InputException {
    Program program = Programs.load(PROGRAM).program();
    assertEquals(
        "[on, On, Go(-1), declassify(true), a[1](3)]",
        PolicyReader.patterns("on,On, Go(-1),declassify(true),a[1](3)", program).toString());
    for (String bad : List.of("", "Go,", "Go Go", "Og", "x(true)", "Go(", "log")) {
      assertThrows(InputException.class, () -> PolicyReader.patterns(bad, program), bad);
    }
  }

  private static Action releasing(String name, Value value) {
    return new Action(name, Action.NO_ELEMENT, value, true);
  }
}
