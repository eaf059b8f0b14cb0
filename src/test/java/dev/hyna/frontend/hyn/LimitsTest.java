package dev.hyna.frontend.hyn;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.frontend.LoadOptions;
import dev.hyna.source.InputException;
import dev.hyna.source.Limits;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.SourceFile;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Loads on a stack of the JVM's default size, whatever the test runner's is. */
class LimitsTest {
  private static final String HEAD = "public l : u8; var b : bool; var a[2] : 0..1;\n";
  private static final int DEEP = Limits.NESTING.max() - 2;
  private static final int LONG = 10_000;

  /** Each writes a program that nests so many levels. */
  private static final List<IntFunction<String>> NESTS =
      List.of(
          n -> "l := " + "(1 + ".repeat(n) + "l" + ")".repeat(n) + ";",
          n -> "l := " + "-".repeat(n) + "l;",
          n -> "l := " + "a[".repeat(n) + "0" + "]".repeat(n) + ";",
          n -> "l := " + "b ? 1 : ".repeat(n) + "0;",
          n -> "l := l" + " / 1".repeat(n) + ";",
          n -> "while (b) {".repeat(n) + "}".repeat(n),
          n -> "if (b) ".repeat(n) + "skip;",
          n -> "for (i : 0..1) ".repeat(n) + "skip;",
          n -> "either {} or {".repeat(n) + "}".repeat(n),
          n ->
              "func f(x : u8) : u8 { return x; } l := "
                  + "f(".repeat(n)
                  + "l"
                  + ")".repeat(n)
                  + ";",
          n -> "if (b) {} else {".repeat(n) + "}".repeat(n),
          n -> "{} || {".repeat(n) + "}".repeat(n),
          n -> "parallel (i : 0..0) {".repeat(n) + "}".repeat(n),
          n -> "atomic { " + "if (b) {} else ".repeat(n) + "{} }",
          n ->
              lines(n, i -> "proc p" + i + "() { p" + (i + 1) + "(); }")
                  + "proc p"
                  + n
                  + "() {} p0();",
          n -> node("!".repeat(n) + "true"),
          n -> node("forall p. ".repeat(n) + "true"),
          n -> node("(false || ".repeat(n) + "true" + ")".repeat(n)),
          n -> node("od(" + "[".repeat(n) + "l" + "]".repeat(n) + ")"));

  private static String lines(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n"));
  }

  private static String node(String formula) {
    return "policy { node n : " + formula + "; }";
  }

  /** The messages of the errors. */
  private static List<String> load(String text) throws InterruptedException, ExecutionException {
    FutureTask<List<String>> task =
        new FutureTask<>(
            () -> {
              try {
                HynFrontend.loadAll(
                        new SourceFile("test.hyn", HEAD + text),
                        LoadOptions.NONE,
                        Budget.unlimited())
                    .get(0);
                return List.of();
              } catch (InputException e) {
                return e.diagnostics().stream().map(SourceDiagnostic::message).toList();
              }
            });
    new Thread(null, task, "load", 1 << 20).start();
    return task.get();
  }

  @Test
  void nestingIsAcceptedUpToTheLimitAndRefusedPastIt() throws Exception {
    for (IntFunction<String> nest : NESTS) {
      assertEquals(List.of(), load(nest.apply(DEEP)), nest.apply(2));
      for (int depth : List.of(DEEP + 10, LONG)) {
        assertEquals(
            List.of(Limits.NESTING.exceeded(null).message()),
            load(nest.apply(depth)),
            nest.apply(2));
      }
    }
  }

  @Test
  void lengthIsNotNesting() throws Exception {
    for (String text :
        List.of(
            "l := l + 1;".repeat(LONG),
            "if (b) {}" + " else if (l == 1) { l := 2; }".repeat(LONG),
            "l := l" + " + l - 1".repeat(LONG) + ";",
            "b := b" + " && b || b".repeat(LONG) + ";",
            "{}" + " || {}".repeat(4000),
            node("od(l)" + " -> od(b)".repeat(LONG)),
            node("!(true" + " && od(b)".repeat(LONG) + ")"))) {
      assertEquals(List.of(), load(text), text.substring(0, 40));
    }
  }

  static List<Arguments> excesses() {
    return List.of(
        Arguments.of(Limits.TOKENS, ";".repeat(Limits.TOKENS.max())),
        Arguments.of(
            Limits.INLINED_SIZE,
            lines(40, i -> "proc p" + i + "() { p" + (i + 1) + "(); p" + (i + 1) + "(); }")
                + "proc p40() {} p0();"),
        Arguments.of(Limits.INLINED_SIZE, node("(od(l) <-> ".repeat(40) + "true" + ")".repeat(40))),
        Arguments.of(Limits.THREADS, "parallel (i : u64) {}"),
        Arguments.of(Limits.DIMENSIONS, "var deep" + "[1]".repeat(LONG) + " : bool;"),
        Arguments.of(Limits.ARRAY_LENGTH, "var wide[300][300] : bool;"),
        Arguments.of(Limits.QUEUE_LENGTH, "queue q[1025] : bool;"),
        Arguments.of(Limits.LEVELS, lines(65, i -> "levels L" + i + ";")),
        Arguments.of(Limits.WHERE_SEARCH, "secret x, y : u32 where x < y && y < x;"),
        Arguments.of(
            Limits.INLINED_SIZE, "l := " + "max(l, ".repeat(40) + "l" + ")".repeat(40) + ";"),
        Arguments.of(
            Limits.INLINED_SIZE,
            "func f(x : u8) : u8 { return x + x; } atomic { l := "
                + "f(".repeat(40)
                + "l"
                + ")".repeat(40)
                + "; }"),
        Arguments.of(Limits.THREADS, "parallel (i : 0..99) { parallel (j : 0..99) {} }"),
        Arguments.of(Limits.NAME_LENGTH, "var " + "x".repeat(1001) + " : bool;"),
        Arguments.of(Limits.ARRAY_LENGTH, "var big[1 << 40] : bool;"),
        Arguments.of(Limits.CELLS, lines(8, i -> "var v" + i + "[65536] : bool;")),
        Arguments.of(Limits.NUMBER_BITS, "l := " + "9".repeat(2000) + ";"),
        Arguments.of(Limits.NUMBER_BITS, "l := " + "9".repeat(1_000_000) + ";"),
        Arguments.of(
            Limits.NUMBER_BITS,
            "const c0 = 3;" + lines(60, i -> "const c" + (i + 1) + " = c" + i + " * c" + i + ";")));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("excesses")
  void isRefused(Limits limit, String text) throws Exception {
    assertEquals(List.of(limit.exceeded(null).message()), load(text));
  }

  @Test
  void errorsStopAtTheirLimitAndSaySo() throws Exception {
    List<String> errors = load("l := true;".repeat(LONG));
    assertEquals(Limits.ERRORS.max() + 1, errors.size());
    assertEquals(Limits.ERRORS.exceeded(null).message(), errors.get(errors.size() - 1));
  }

  @Test
  void aCancelledLoadStops() {
    Budget budget = Budget.unlimited();
    budget.cancel();
    assertThrows(
        GaveUp.class,
        () ->
            HynFrontend.loadAll(
                    new SourceFile("test.hyn", HEAD + "skip;".repeat(LONG)),
                    LoadOptions.NONE,
                    budget)
                .get(0));
  }

  @ParameterizedTest
  @EnumSource(Limits.class)
  void isStatedInTheManual(Limits limit) throws IOException {
    String message = limit.exceeded(null).message();
    assertTrue(
        Files.readString(Path.of("docs/limits.md"))
            .contains(message.substring(message.indexOf("limit is ") + "limit is ".length())),
        message);
  }
}
