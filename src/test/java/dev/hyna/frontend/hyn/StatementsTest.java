package dev.hyna.frontend.hyn;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.hyna.frontend.LoadOptions;
import dev.hyna.frontend.hyn.grammar.HynLexer;
import dev.hyna.frontend.hyn.syntax.HynError;
import dev.hyna.frontend.hyn.syntax.Words;
import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.Move;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import dev.hyna.policy.Problem;
import dev.hyna.program.Origin;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.SourceFile;
import dev.hyna.testing.Programs;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StatementsTest {
  /** A behaviour is the outputs and actions of a run, and how it ends. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      quoteCharacter = '`',
      textBlock =
          """
      var a : 2..4; var b : -5..-2; var c : -1..1; output(a); output(b); output(c); ==> 2 -5 0 end
      enum E { A, B } var e : E; var b : bool; output(e); output(b); ==> A false end
      var a : 0..3 = 2; var b : bool = a0 = 1; const a0 = 1; output(a); ==> rejected
      const K = 1; var a : 0..K > 0 ? 3 : 1 = 2; var b : bool = K = 1; output(a); output(b); ==> 2 true end
      var a, b[2] : 0..9 := 7; output(a + b[0] + b[1]); ==> 21 end
      var a : 0..3 := 6; output(a); a := -1; output(a); ==> 2 3 end
      var w : 0..0xFFFFFFFFFFFFFFFF; w := -1; output(w); output(w + 1); ==> 18446744073709551615 18446744073709551616 end
      var w : i64; w := 1 << 63; output(w); ==> -9223372036854775808 end
      output(010); output(0xfF); output(- -3); output(1 --1); output(~0); ==> 10 255 3 2 -1 end
      output(x); x := 1; output(x); var x : 0..3 := 2; ==> 2 1 end
      var t : u8 := 1; { var t : u8 := t + 1; { var t : bool; output(t); } output(t); } output(t); ==> false 2 1 end
      var i : 0..3; while (i < 2) { var t, u[2] : u8; output(t + u[1]); t := 5; u[1] := 5; i := i + 1; } ==> 0 0 end
      if (false) { output(1); } else if (true) { output(2); } else if (true) { output(3); } else { output(4); } ==> 2 end
      if (true) {} else {} {} {{}} ; output(1); if (false) {} ==> 1 end
      do { output(1); } while (false); while (false) { output(2); } ==> 1 end
      while (true) { do { output(1); break; output(2); } while (true); output(3); if (true) { break; } } output(4); ==> 1 3 4 end
      var i, j : 0..3; do { do { j := j + 1; } while (j < 2); i := i + 1; output(j); } while (i < 2); ==> 2 3 end
      { output(1); } || { output(2); } output(3); ==> 1 2 3 end, 2 1 3 end
      {} || {} ‖ { output(1); }; output(2); ==> 1 2 end
      { { output(1); } || { output(2); } output(3); } || {} ==> 1 2 3 end, 2 1 3 end
      var i : 0..2; while (i < 2) { { output(i); } || {} i := i + 1; } ==> 0 1 end
      { var t : u8; { t := 1; } || { t := 2; } output(t); } ==> 1 end, 2 end
      parallel (i : 0..1) { var t : 0..i; t := 3; output(t); } ==> 0 1 end, 1 0 end
      parallel (i : 1..1) { parallel (j : i..i + 1) { output(10 * i + j); } } ==> 11 12 end, 12 11 end
      const N = 0; parallel (i : 0..N - 1) { output(1); } output(2); ==> 2 end
      proc P(ref v : u8, n : 0..3) { n := n + 1; v := n; } var x : u8; P(x, 6); output(x); ==> 3 end
      proc P(ref u : u8, ref v : u8) { u := 1; output(v); } var x : u8; P(x, x); ==> 1 end
      proc P(a : u8, b : u8) { output(a - b); } proc Q(a : u8, b : u8) { P(b, a); } Q(1, 3); ==> 2 end
      var g : u8 := 1; proc P() { output(g); } { var g : u8 := 2; P(); } ==> 1 end
      proc P(n : u8) { output(n); } P(1) || { P(2); } ==> 1 2 end, 2 1 end
      proc P(ref r[2] : u8) { r[1] := 4; } var a[2] : u8; P(a); output(a[1]); ==> 4 end
      proc P(ref v : bool) { read(v); } public l : bool; P(l); ==> l(false) end, l(true) end
      public a[2] : bool; secret s : bool := false; read(s); read(a[1]); ==> a[1](false) end, a[1](true) end
      action A; emit A; emit A(2 > 1); emit A(); ==> A A(true) A end
      var x : 0..3; x := declassify(9); output(x); { var t : u8 := declassify(x); } ==> declassify(9) 1 declassify(1) end
      var x : u8; { atomic { x := 1; if (x == 1) { x := 2; } else { skip; } x := x + 1; } } || { output(x); } ==> 0 end, 3 end
      var x : u8; { await (x == 1) { x := 2; } output(x); } || { x := 1; } ==> 2 end
      output(1); await (false); output(2); ==> 1 deadlock
      mutex m; output(1); lock(m); lock(m); ==> 1 deadlock
      mutex m; parallel (i : 1..2) { lock(m); output(i); output(i); unlock(m); } ==> 1 1 2 2 end, 2 2 1 1 end
      mutex m; lock(m); output(1); { unlock(m); } || {} ==> 1 crash
      output(1); assert(true); assert(1 > 2); output(2); ==> 1 crash
      output(false && 1 / 0 == 0); output(true ? 1 : 1 % 0); output(1 / 0); ==> false 1 crash
      var a[2] : u8; output(1); a[2] := declassify(1); ==> 1 crash
      output(1 << 63 > 0); output(false & 1 << 64 > 0); ==> true crash
      var größe, 数, π₁, 𝑥, गिनती : u8 := 1; 数 := 2; output(größe + 数 + π₁ + 𝑥 + गिनती); ==> 6 end
      var node, on, policy, exists, u8, bool, od : u8; policy := 1; u8 := policy; on := u8; output(on); ==> 1 end
      if (true) if (false) output(1); else output(2); else output(3); while (false) skip; ==> 2 end
      var x : u8 := 6; x <<= 2; x /= 5; x--; x &= 2; output(x); var b : bool; b |= true; output(b); ==> 2 true end
      enum E { A, B, C } for (e : E) output(e); for (b : bool) output(b); for (i : 254..255) output(i); ==> A B C false true 254 255 end
      const N = 0; for (i : 1..N) output(i); var n : 0..3 := 2; for (i : 1..n) { n := 3; output(i); } ==> 1 2 end
      var i, j : u8; for (i := 0, j := 5; ; i++, j--) { if (i == 1) continue; if (i > j) break; output(i); } ==> 0 2 end
      var i : 0..3; do { i++; if (i == 1) continue; output(i); } while (i < 2); ==> 2 end
      func f(x : int) : 0..3 { return x; } proc P() { output(f(-1)); return; output(9); } P(); f(0); ==> 3 end
      func f() : u8 { while (true) { return 1; } } func g() : u8 { if (true) return 2; assert(false); } output(f() + g()); ==> 3 end
      func first(a : u8, b : u8) : u8 { return a; } var x : u8; output(1); atomic { x := first(1, 1 / x); } ==> 1 crash
      func sum(a[2] : u8) : u8 { a[0] += a[1]; return a[0]; } var a : u8[2] := [1, 2]; output(sum(a)); output(a == [1, 2]); ==> 3 true end
      func at(a[2] : u8, i : u8) : u8 { return a[i]; } var a[2] : u8 := [4, 5]; var x : u8 := 1; atomic { x := at(a, x); } output(x); ==> 5 end
      const N = 2; var a : 0..N - 1[2][3] := 1; output(len(a)); output(len(a[0])); output(a[1][2]); output(a[0][3]); ==> 2 3 1 crash
      record P { x, y : 0..3 } record L { ends[2] : P; on : bool; } const O = P(5, 2); var l : L := L([O, P(3, 0)], true); output(l.ends[0].x); output(l.ends[1] != O); ==> 1 true end
      record P { x : u8; } func make() : P { return P(7); } proc set(ref v : u8) { v := 2; } var p[2] : P; set(p[1].x); output(make().x + p[1].x); ==> 9 end
      record P { x, y : bool; } input p[1] : P where p[0].x && !p[0].y; ==> p[0].x(true) p[0].y(false) end
      const S = [[1, -2], [300, 4]]; const C = S[1][0]; var i : 0..2 := 1; output(S[0][i] + C); output(S[i + 1][0]); ==> 298 crash
      const HI = "hi"; output(HI); output(HI == "hi"); output("a" == "b"); ==> "hi" true false end
      semaphore s[2] := 255; acquire(s[1]); release(s[1]); output(1); release(s[0]); ==> 1 crash
      queue q[1] : u8; var x : u8; send(q, 257); receive(q, x); output(x); receive(q, x); ==> 1 deadlock
      { var a : u8 := 2; a++; var b[2] : u8 := a + 1; var c : u8 := declassify(b[1]); output(c); } ==> declassify(4) 4 end
      enum E { A, B } const N : u8 = 0b101; const T[2] = [1, 2]; func f(a, b : u8) : u8 { return a - b; } output(f(N, T[1])); output(E.B); ==> 3 B end
      const S[2][2] : u8 := {{7, 2}, {9, 4}}; semaphore s := 1; wait(s); signal(s); wait(s); output(S[1][0]); wait(s); policy default; ==> 9 deadlock
      output(flip(0, 3)); output(flip(3, 3)); ==> false true end
      input a : bool; var v : bool; low b[1] : bool where b[0]; ==> a(false) b[0](true) end, a(true) b[0](true) end
      func max(a : u8) : u8 { return 7; } var min : u8 := 3; enum int { I } var i : int; output(max(1) + min(min, 5)); output(i); ==> 10 I end
      /* a ** / * **/ output(1); /**/ // output(2); ==> 1 end
      """)
  void behavesAsDefined(String text, String behaviours) {
    assertEquals(behaviours, behavioursOf(text));
  }

  private static String behavioursOf(String text) {
    try {
      Program program =
          HynFrontend.loadAll(
                  new SourceFile("test.hyn", text), LoadOptions.NONE, Budget.unlimited())
              .get(0)
              .program();
      Set<String> found = new TreeSet<>();
      explore(
          new Interpreter(program),
          World.initial(program, program.starts().get(0), Map.of()),
          "",
          found);
      return String.join(", ", found);
    } catch (InputException e) {
      return "rejected";
    }
  }

  private static void explore(
      Interpreter interpreter, World world, String seen, Set<String> found) {
    List<Step> steps = interpreter.enabled(world);
    if (steps.isEmpty()) {
      found.add(seen + (world.crashed() ? "crash" : world.finished() ? "end" : "deadlock"));
    }
    for (Step step : steps) {
      for (Value input :
          step.input() == null
              ? Collections.<Value>singletonList(null)
              : step.input().variable().type() instanceof Type.Range one
                  ? List.of(one.defaultValue())
                  : List.of(Value.of(false), Value.of(true))) {
        Transition taken = interpreter.apply(world, new Move(step, input));
        String shown =
            taken.action() != null
                ? taken.action() + " "
                : taken.output() != null ? taken.output().value() + " " : "";
        explore(interpreter, taken.after(), seen + shown, found);
      }
    }
  }

  /** Released programs may use any of these words as a name. */
  @Test
  void noNewWordIsReserved() {
    Set<String> reserved =
        IntStream.rangeClosed(HynLexer.SECRET, HynLexer.FALSE)
            .mapToObj(type -> HynLexer.VOCABULARY.getLiteralName(type).replace("'", ""))
            .collect(Collectors.toSet());
    assertEquals(28, reserved.size(), "the reserved words of the first release");
    List<String> uses =
        List.of(
            "var W : u8; W := 1; { W := W + 1; } if (W > 1) { W := (W) --1; } output(W);",
            "secret W[2] : 0..3 := 1; W[W[0]] := 3; output(W[1]);",
            "proc W(n : u8) { output(n); } proc P() {} { W(3) || P(); }",
            "proc W(n : u8) { output(n); } proc P() { W(true ? 3 : 0); } P();",
            "enum W { A } var e : W; proc P(W : W) { output(3); } P(e);",
            "enum E { A, W } enum F { B } var e : E := W; output(e == W ? 3 : 0);",
            "const W = 3; var x : 0..W := W; parallel (i : W..W) { output(x); }",
            "channel W; mutex m; output(W, 3); policy W { node W : od(W); }",
            "mutex W; lock(W); unlock(W); parallel (W : 3..3) { output(W); }");
    Stream.of(Words.KEYWORDS, Words.TYPES, Words.BUILT_INS, Words.FORMULAS)
        .flatMap(List::stream)
        .filter(word -> !reserved.contains(word))
        .forEach(
            word ->
                uses.forEach(
                    use ->
                        assertEquals(
                            "3 end",
                            behavioursOf(use.replace("W", word)),
                            use.replace("W", word))));
  }

  /** Timing and the scheduler count every step that is not bookkeeping. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      textBlock =
          """
      for (i : 0..2) {} ==> 3
      for (var i : u8 := 0; i < 2; i++) {} ==> 6
      func f() : u8 { return 1; } l := f(); ==> 2
      func f(x : u8) : u8 { return x; } l := f(1) + f(2); ==> 5
      l := random(u8); l += 1; l := declassify(l); ==> 3
      output(declassify(l) + random(u8)); ==> 3
      either {} or {} ==> 1
      record R { a, b : u8; } var r : R; queue q[1] : R; r := R(r.b, r.a); send(q, r); receive(q, r); ==> 3
      input a[2] : bool; ==> 2
      """)
  void takesSoManySteps(String text, int steps) {
    Program program = Programs.load("public l : u8; " + text).program();
    Interpreter interpreter = new Interpreter(program);
    World world = World.initial(program, program.starts().get(0), Map.of());
    int taken = 0;
    while (!world.finished()) {
      Step step = interpreter.enabled(world).get(0);
      taken += step.origin().kind() == Origin.Kind.CONTROL ? 0 : 1;
      world =
          interpreter
              .apply(
                  world,
                  new Move(
                      step,
                      step.input() == null ? null : step.input().variable().type().defaultValue()))
              .after();
    }
    assertEquals(steps, taken);
  }

  @Test
  void threadsHaveUniqueReadableNames() {
    Program program =
        Programs.load(
                "public l : u8; proc P(n : u8) {} P(1 +\n 2) || P(3) || P(3) || { parallel (i : 1..2) {} }")
            .program();
    assertEquals(
        List.of(
            "main",
            "P(1 + 2)",
            "P(3)",
            "P(3) #2",
            "branch 4",
            "branch 4 / i = 1",
            "branch 4 / i = 2"),
        program.threads().stream().map(ThreadGraph::name).toList());
  }

  @Test
  void stepsKeepTheirTextAndTheirCalls() {
    Program program =
        Programs.load(
                "public l : u8; proc P(n : u8) { if (n > 0) { l := n; } } proc Q() { P(1); } Q(); await (true);")
            .program();
    List<String> steps = new ArrayList<>();
    for (Step step : program.steps()) {
      Origin origin = step.origin();
      steps.add(
          origin.kind()
              + " "
              + origin.span().text()
              + (origin.call() == null ? "" : " in " + origin.call().span().text()));
    }
    assertEquals(
        List.of(
            "STATEMENT P(1) in Q()",
            "BRANCH_TRUE n > 0 in P(1)",
            "BRANCH_FALSE n > 0 in P(1)",
            "STATEMENT l := n in P(1)",
            "WAIT await (true)"),
        steps);
  }

  @Test
  void onlySecretsWithoutAnInitializerAreArbitrary() {
    assertEquals(
        "[h, a]",
        Programs.load(
                "secret h, a[2] : bool; secret k : bool := true; public l : bool; var v : bool;")
            .program()
            .arbitrary()
            .toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(a ^ b) == 0xDEADBEEF",
        "(a & 0xFFFF0000) == 0x12340000",
        "a * 3 == b + 77777",
        "a % 1000 == 7 && a > 100000 && 9 / b == 4",
        "a > b && b > 4294967293"
      })
  void aStartIsFoundForAWideWhere(String condition) {
    Program program =
        Programs.load("secret a, b : u32 where " + condition + "; output(a);").program();
    assertEquals(
        Value.of(true),
        new Interpreter(program)
            .evaluate(
                program.initially(), World.initial(program, program.starts().get(0), Map.of())));
  }

  @Test
  void surprisesAreWarnedOf() {
    Problem problem =
        Programs.load("const N = 1; public l : u8 := 300; parallel (i : 1..N - 1) {}");
    assertEquals(
        List.of(HynError.WRAPPED_INITIALIZER, HynError.EMPTY_RANGE),
        problem.warnings().stream().map(SourceDiagnostic::code).toList());
  }
}
