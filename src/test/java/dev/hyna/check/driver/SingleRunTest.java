package dev.hyna.check.driver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.check.Scope;
import dev.hyna.frontend.LoadOptions;
import dev.hyna.frontend.model.ModelFrontend;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Problem;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Program;
import dev.hyna.program.ProgramBuilder;
import dev.hyna.program.RunError;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceFile;
import dev.hyna.testing.NaiveChecker;
import dev.hyna.testing.Programs;
import dev.hyna.testing.RandomPrograms;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SingleRunTest {
  private static final String WIDE =
      "public a, b, l : i32; secret h : i32; var t : i32; read(a); read(b); t := h; ";

  /** With or without the reductions, which hide many a dependence from the argument. */
  private static boolean proves(Problem problem) {

    return Stream.of(true, false).anyMatch(reduce -> Attempts.provedBySingleRun(problem, reduce));
  }

  /** One thread whose secrets often decide whether it hangs or crashes. */
  private static String stopping(long seed) {
    return "secret h : 0..2; secret g : 0..1; public l, k : 0..2; public a[2] : 0..1; var t, u : 0..2; action A; "
        + block(new Random(seed), 0);
  }

  private static String block(Random random, int depth) {
    List<String> simple =
        List.of(
            "t := h;",
            "t := t * 2;",
            "h := h + t;",
            "t := 2 / h;",
            "read(g);",
            "h := h - g;",
            "u := u + 1;",
            "l := u;",
            "l := 1;",
            "l := t;",
            "u := k;",
            "read(k);",
            "read(a[g]);",
            "a[t] := 1;",
            "emit A;",
            "output(u);",
            "output(t);",
            "assert(h < 2);",
            "assert(false);",
            "atomic { if (t == 1) { l := 2; } }",
            "atomic { if (u == 1) { t := 0; } else { l := t; } }",
            "skip;");
    List<String> tests = List.of("h > 0", "t != 1", "g == 0", "u < 2", "k == 1", "true");
    StringBuilder text = new StringBuilder();
    for (int count = 1 + random.nextInt(3 - depth); count > 0; count--) {
      String test = "(" + tests.get(random.nextInt(tests.size())) + ") { ";
      text.append(
              switch (depth < 2 ? random.nextInt(5) : 2) {
                case 0 -> "while " + test + block(random, depth + 1) + "}";
                case 1 ->
                    "if "
                        + test
                        + block(random, depth + 1)
                        + "} else { "
                        + block(random, depth + 1)
                        + "}";
                default -> simple.get(random.nextInt(simple.size()));
              })
          .append(' ');
    }
    return text.toString();
  }

  @Test
  void whatItProvesTheReferenceConfirms() {
    assertConfirmed(RandomPrograms::text);
  }

  @Test
  void alsoWhereSecretsStopRuns() {
    assertConfirmed(SingleRunTest::stopping);
  }

  private static void assertConfirmed(LongFunction<String> programs) {
    long proved =
        RandomPrograms.seeds(400)
            .filter(
                seed -> {
                  String text = programs.apply(seed);
                  Problem problem = Programs.load(text);
                  if (!proves(problem)) {
                    return false;
                  }
                  assertEquals(
                      Map.of(),
                      new NaiveChecker(problem.program()).failures(problem.policies(), Scope.ALL),
                      text);
                  return true;
                })
            .count();
    assertTrue(proved >= 10, proved + " proved");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "l := t;",
        "read(t); l := t;",
        "{ l := a; } || { l := b; }",
        "while (h > 0) { skip; } read(a);",
        "while (t > 0) { t := t - a; l := 1; }",
        "while (t > 0) { t := t - a; } while (true) { l := 1 - l; }",
        "t := 1 / t; read(a);",
        "while (true) { l := l + 1; } policy { node n : od_strict(l); }"
      })
  void anyOtherChoiceOrAStrictPolicyNeedsASearch(String rest) {
    assertFalse(proves(Programs.load(WIDE + rest)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "read(t); l := t;",
        "read(t); output(t);",
        "read(t); atomic { if (t == 1) { l := 1; } }",
        "read(t); atomic { if (t == 1) { skip; } else { l := 1; } }",
        "read(t); if (t == 1) { skip; } else { u := 1; } l := u;",
        "read(t); if (t == 1) { u := 0; u := 1; } else { u := 0; u := 0; } l := u;",
        "read(t); assert(t == 0); read(l);",
        "read(t); if (t == 1) { assert(false); } read(l);",
        "read(t); read(a[t]);",
        "read(t); read(a[t]); policy { actions deterministic; node n : true; }",
        "read(t); while (t == 1) { skip; } emit A;"
      })
  void aSecretInputThatShowsNeedsASearch(String body) {
    Problem problem =
        Programs.load(
            "secret t : 0..1 := 0; public l, a[2] : 0..1; var u : 0..1; action A; " + body);
    assertFalse(
        new NaiveChecker(problem.program()).failures(problem.policies(), Scope.ALL).isEmpty());
    assertFalse(proves(problem));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "if (t == 1) { assert(false); } l := a;",
        "assert(t != 7); l := a;",
        "read(t); while (t > 0) { t := t - a; } l := b;"
      })
  void aSecretMayStopARunOnceNoActionCanFollow(String rest) {
    assertTrue(proves(Programs.load(WIDE + rest)));
  }

  /** No statement of the language does this, but a step may. */
  @Test
  void anInputThatCanCrashItsOwnStepNeedsASearch() {
    Program declared = Programs.load("public k : bool; read(k);").program();
    Step read = declared.steps().get(0);
    List<Effect> effects = new ArrayList<>(read.effects());
    effects.add(new Effect.Check(new Expr.Load(read.input()), RunError.DIVISION_BY_ZERO));
    ProgramBuilder builder = ProgramBuilder.withVariablesOf(declared);
    ProgramBuilder.ThreadBuilder main = builder.thread("main");
    int entry = main.newLocation();
    main.setEntry(entry);
    main.step(entry, ThreadGraph.IDLE, Expr.of(true), effects, read.origin());
    assertLeaksAndIsNotProved(builder.build(declared.names()));
  }

  /** Taken for a way to the end, the crash would make both branches of the secret look alike. */
  @Test
  void aStepThatAlwaysCrashesLeadsNowhere() {
    Program declared =
        Programs.load("secret h : bool; public l : bool; read(h); l := true;").program();
    Step read =
        declared.steps().stream().filter(step -> step.input() != null).findAny().orElseThrow();
    Step write = declared.threads().get(0).stepsFrom(read.to()).get(0);
    Expr secret = new Expr.Load(read.input());
    List<Effect> crash = List.of(new Effect.Check(Expr.of(false), RunError.DIVISION_BY_ZERO));
    ProgramBuilder builder = ProgramBuilder.withVariablesOf(declared);
    ProgramBuilder.ThreadBuilder main = builder.thread("main");
    int entry = main.newLocation();
    int fork = main.newLocation();
    int writing = main.newLocation();
    main.setEntry(entry);
    builder.makeArbitrary(read.input().variable());
    main.step(entry, fork, secret, List.of(), read.origin());
    main.step(entry, ThreadGraph.IDLE, new Expr.Not(secret), List.of(), read.origin());
    main.step(fork, ThreadGraph.IDLE, Expr.of(true), crash, read.origin());
    main.step(fork, writing, Expr.of(true), List.of(), read.origin());
    main.step(writing, ThreadGraph.IDLE, Expr.of(true), write.effects(), write.origin());
    assertLeaksAndIsNotProved(builder.build(declared.names()));
  }

  private static void assertLeaksAndIsNotProved(Program program) {
    Problem problem =
        new Problem(
            program, List.of(PolicyAutomaton.defaultFor(program)), List.of(), List.of(), List.of());
    assertFalse(new NaiveChecker(program).failures(problem.policies(), Scope.ALL).isEmpty());
    assertFalse(proves(problem));
  }

  @Test
  void aBranchThatNothingDecidesNeedsASearch() throws InputException {
    String model =
        """
        {"version": 1,
         "variables": {"l": {"type": "0..2", "level": "public"}},
         "worlds": {"a": {"initial": true}, "b": {"values": {"l": 1}}, "c": {"values": {"l": 2}}},
         "edges": [{"from": "a", "to": "b"}, {"from": "%s", "to": "c"}]}""";
    assertFalse(proves(load(model.replace("%s", "a"))));
    assertTrue(proves(load(model.replace("%s", "b"))));
  }

  private static Problem load(String model) throws InputException {
    return ModelFrontend.load(
        new SourceFile("model.json", model), LoadOptions.NONE, Budget.unlimited());
  }

  @Test
  void anUnwatchedLoopNeedsNoProofThatItEnds() {
    assertTrue(proves(Programs.load(WIDE + "while (t != 0) { t := a % t; } l := b;")));
  }
}
