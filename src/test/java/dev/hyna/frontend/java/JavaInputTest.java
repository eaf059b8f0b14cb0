package dev.hyna.frontend.java;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.analysis.Report;
import dev.hyna.frontend.Imports;
import dev.hyna.frontend.LoadOptions;
import dev.hyna.frontend.java.types.JavaCode;
import dev.hyna.manual.Manual;
import dev.hyna.policy.Problem;
import dev.hyna.program.ThreadGraph;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.SourceFile;
import dev.hyna.source.SourceReader;
import dev.hyna.source.Span;
import dev.hyna.work.Budget;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as people save them, options, and programs that are large or broken. */
class JavaInputTest {
  private static final String LEAK =
      "class A {\n\t@Secret static int h;\n\tpublic static void main(String[] a) {\n\t\tSystem.out.println(1 - h);\n\t}\n}";

  private static String repeat(int count, IntFunction<String> piece) {
    return IntStream.range(0, count).mapToObj(piece).collect(Collectors.joining());
  }

  private static String main(String statements) {
    return "class A { static void main(@Secret boolean h, int l) {\n"
        + statements
        + "\nSystem.out.println(l); } }";
  }

  private static String codeOf(Report report) {
    return report.verdict() == Report.Status.ERROR
        ? report.diagnostics().get(0).code().id()
        : report.verdict().word();
  }

  @ParameterizedTest
  @CsvSource({"UTF-8,0", "UTF-16,1", "windows-1252,2"})
  void savedFilesGiveTheSameLine(String charset, int ending) throws InputException {
    String text =
        LEAK.replace("1 - h", "1\u00A0\u2013 h /* \u00E9 */")
            .replace("\n", List.of("\n", "\r\n", "\r").get(ending));
    Report report =
        JavaPrograms.check(
            List.of(SourceReader.decode("A.java", text.getBytes(Charset.forName(charset)))),
            LoadOptions.NONE,
            null,
            null);
    Span sink = report.findings().get(0).sink();
    assertEquals(List.of(4, 3), List.of(sink.line(), sink.column()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    new Thread() { public void run() { x = 1;~} } | 3:1 }
    new Thread(() -> { x = 1;~})                  | 3:1 }
    new Thread(~() -> x = 1)                      | 3:1 () -> x = 1
    new Thread()~                                 | 3:3 t.start();
    """)
  void aThreadEndsWhereItsCodeDoes(String thread, String shown) throws InputException {
    String text =
        "class A { static int x; static void main(@Secret boolean h) throws Exception {\nThread t = "
            + thread.replace("~", "\n")
            + "; t.start(); t.join(); System.out.println(x); } }";
    assertEquals(
        List.of(shown),
        JavaPrograms.load(text, null).program().steps().stream()
            .filter(step -> step.thread() == 1 && step.to() == ThreadGraph.IDLE)
            .map(step -> step.origin().span())
            .map(span -> span.line() + ":" + span.column() + " " + span.text())
            .toList());
  }

  @Test
  void aMissingTokenIsReportedAfterTheOneBefore() {
    SourceDiagnostic error =
        JavaPrograms.check(LEAK.replace("int h;", "int h"), null).diagnostics().get(0);
    assertEquals("missing `;` at Test.java:2:22", error.message() + " at " + error.span());
  }

  @Test
  void aLabelOnAMethodWithoutAResultIsAWarning() {
    Report report =
        JavaPrograms.check(
            "class A {\n@Public static void log(int x) {} static void main(@Secret int h, int l) { log(h); System.out.println(l); } }",
            null);
    assertEquals(
        List.of("this label has no effect, since the method has no result at Test.java:2:1"),
        report.diagnostics().stream()
            .map(warning -> warning.message() + " at " + warning.span())
            .toList());
  }

  @Test
  void aMethodWithoutAReturnTypeIsNoConstructor() {
    assertEquals(
        "java-syntax",
        codeOf(
            JavaPrograms.check(
                "class A { static run() {} static void main() { new A(); } }", null)));
  }

  @Test
  void theManualsExamplesGiveTheirCodes() {
    for (JavaCode code : JavaCode.values()) {
      String[] parts = Manual.page(code.id()).markdown().split("```(java)?", -1);
      if (parts[1].strip().startsWith("class")) {
        assertEquals(
            code.id(), JavaPrograms.check(parts[1], null).diagnostics().get(0).code().id());
      }
    }
  }

  @Test
  void severalFilesAreOneProgram() {
    List<SourceFile> files =
        List.of(
            new SourceFile(
                "Main.java",
                "package app; import lib.*; class Main { public static void main(String[] a) { System.out.println(new Vault().peek()); } }"),
            new SourceFile(
                "Vault.java",
                "package lib;\npublic class Vault { @Secret int pin; public int peek() { return pin; } }"));
    assertEquals(
        "Vault.java",
        JavaPrograms.check(files, LoadOptions.NONE, null, null)
            .findings()
            .get(0)
            .source()
            .file()
            .name());
    assertEquals(
        "java-invalid",
        codeOf(JavaPrograms.check(files.subList(0, 1), LoadOptions.NONE, null, null)));
  }

  @Test
  void anotherPackageHidesWhatItDoesNotExport() throws InputException {
    Map<String, String> texts =
        Map.of(
            "lib.Lib",
            """
    package lib;
    public class Lib {
      static class Node { public String name = "hidden"; }
      public String made;
      public Lib() {}
      protected Lib(int x) { made = "int"; } public Lib(long x) { made = "long"; }
      protected static String pick(int x) { return "int"; } public static String pick(long x) { return "long"; }
      protected String choose(int x) { return "int"; } public String choose(long x) { return "long"; }
    }""",
            "Main",
            """
    import lib.Lib;
    class Node { String name = "own"; }
    class Sub extends Lib {
      Sub() { super(1); }
      void inside() { System.out.println(made + super.choose(1) + this.choose(1) + new Lib().choose(1) + new Node().name); }
    }
    public class Main { public static void main() {
      System.out.println(Lib.pick(1) + new Sub().choose(1) + new Lib(1).made + new Lib(1) {}.made);
      new Sub().inside();
    } }""");
    JavaPrograms.Behaviour expected =
        new JavaPrograms.Behaviour("longlonglongint\nintintintlongown\n", null);
    assertEquals(
        expected,
        new Jvm(texts).run(classes -> classes.loadClass("Main").getMethod("main").invoke(null)));
    List<SourceFile> files =
        texts.entrySet().stream()
            .map(text -> new SourceFile(text.getKey() + ".java", text.getValue()))
            .toList();
    assertEquals(
        expected,
        JavaPrograms.interpret(
            JavaFrontend.load(files, LoadOptions.NONE, null, null, Budget.unlimited()).get(0),
            Map.of()));
  }

  @Test
  void optionsOverrideConstantsAndPolicies() {
    List<SourceFile> files =
        List.of(
            new SourceFile(
                "A.java",
                """
        class A { static final int MAX = 0; @Secret @Range(min = 0, max = MAX) static int h; static int shown, idle;
          public static void main(String[] a) { shown = h; } }"""));
    SourceFile policy =
        new SourceFile("p.hna", "policy { node n : noninterference(shown, idle); }");
    Function<Map<String, String>, String> verdict =
        constants ->
            codeOf(JavaPrograms.check(files, new LoadOptions(constants, policy), null, null));
    assertEquals("holds", verdict.apply(Map.of()));
    assertEquals("violated", verdict.apply(Map.of("MAX", "1")));
    assertEquals("bad-define", verdict.apply(Map.of("MAX", "true")));
    assertEquals("bad-define", verdict.apply(Map.of("MIN", "1")));
  }

  /** Loads on the test's own small stack. */
  @Test
  void aChainOfThousandsOfCallsNeedsFewVariables() throws InputException {
    int depth = 5_000;
    Problem problem =
        JavaPrograms.load(
            "class A { static void main(int n) { System.out.println(f0(n)); }\n"
                + repeat(
                    depth,
                    i ->
                        "static int f"
                            + i
                            + "(int x) { return f"
                            + (i + 1)
                            + (i % 2 == 0 ? "(x); }\n" : "(x + 1) - 2; }\n"))
                + "static int f"
                + depth
                + "(int x) { return x; } }",
            null);
    assertTrue(
        problem.program().variables().size() < 10,
        () -> problem.program().variables().size() + " variables");
    assertEquals(
        (7 - depth / 2) + "\n", JavaPrograms.interpret(problem, Map.of("n", 7L)).printed());
  }

  @Test
  void aChainOfThousandsOfObjectsFoldsAway() {
    int count = 3_000;
    Report report =
        JavaPrograms.check(
            "class A { A next; boolean bit; static void main(@Secret boolean h) { A a0 = new A();\n"
                + repeat(
                    count,
                    i -> "A a" + (i + 1) + " = new A(); a" + (i + 1) + ".next = a" + i + ";\n")
                + "a0.bit = h; System.out.println(a"
                + count
                + ".next".repeat(count)
                + ".bit); } }",
            null);
    assertEquals("violated", codeOf(report));
    assertEquals(2, report.problems().get(0).program().steps().size());
  }

  static Stream<String> tooLarge() {
    return Stream.of(
        main("l = " + "(".repeat(300) + "l" + ")".repeat(300) + ";"),
        main("new Thread(() -> {".repeat(40) + "});".repeat(40)),
        main("h = l" + " < l".repeat(300) + ";"),
        main(";".repeat(600_000)),
        main("l = l" + " + l".repeat(6_000) + ";"),
        main("try { if (h) return; } finally { ".repeat(30) + "l++;" + "}".repeat(30)),
        "class A { static void main(int l) { f0(l); }"
            + repeat(
                40,
                i -> "static void f" + i + "(int x) { f" + (i + 1) + "(x); f" + (i + 1) + "(x); }")
            + "static void f40(int x) { System.out.println(x); } }");
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("tooLarge")
  void pastALimitAProgramIsRefused(String text) {
    assertEquals("limit", codeOf(JavaPrograms.check(text, null)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "class A extends B { static void main() { new A(); } } class B extends A {}",
        "class A { static final int X = Y, Y = X; static void main() { break; } }",
        "class A { static void main() { int x = true; } }",
        "class A { static void main() { System.out.println(99999999999); } }",
        "class A {} class A {}"
      })
  void whatJavacRejectsIsAnError(String text) {
    assertEquals("java-invalid", codeOf(JavaPrograms.check(text, null)));
  }

  @Test
  void namesACurlyQuote() {
    for (String literal : List.of("\u201Cx\u201D", "\"x\u201D", "'x\u2019")) {
      Report report = JavaPrograms.check("class A { Object s = " + literal + "; }", null);
      assertTrue(report.diagnostics().get(0).message().contains("curly quote"), literal);
    }
  }

  @Test
  void listsEveryRefusalAtOnce() {
    Report report =
        JavaPrograms.check(
            """
        import java.io.File;
        class A {
          static void later() { System.out.println(System.getenv("HOME")); }
          static void never() { System.gc(); }
          static void main() {
            File file = new File("a");
            System.out.println(file.length());
            later();
          }
        }
        """,
            null);
    assertEquals(
        List.of(6, 7, 3), report.diagnostics().stream().map(error -> error.span().line()).toList());
  }

  @Test
  void aConstructorCanBeTheEntry() {
    String text =
        "class A { @Public int shown; A(@Secret int h, int l) { shown = h; } A(int l) { shown = l; } }";
    assertEquals(Report.Status.VIOLATED, JavaPrograms.check(text, "A(int,int)").verdict());
    assertEquals(Report.Status.HOLDS, JavaPrograms.check(text, "A.A(int)").verdict());
  }

  /** javac 17 does not know these forms, so they cannot be among the cases that it compiles. */
  @Test
  void takesThePatternsOfJava21() throws InputException {
    String text =
        """
        class A {
          sealed interface Shape {}
          record Dot() implements Shape {}
          record Box(Object inside, int side) implements Shape {}
          static String name(Shape shape) {
            return switch (shape) {
              case null -> "none";
              case Box(Dot d, int side) when side > 1 -> "big " + d;
              case Box(String s, var side) -> s + side;
              case Box b -> "box " + b.side();
              case Dot d -> "dot";
            };
          }
          static void run(int n) {
            System.out.println(name(null) + name(new Dot()) + name(new Box(new Dot(), n)) + name(new Box("s", n)));
          }
        }
        """;
    Problem problem = JavaPrograms.load(text, "run");
    assertEquals("nonedotbox 1s1\n", JavaPrograms.interpret(problem, Map.of("n", 1L)).printed());
    assertEquals(
        "nonedotbig Dot[]s2\n", JavaPrograms.interpret(problem, Map.of("n", 2L)).printed());
  }

  @Test
  void assertRunsOnlyWhenAskedFor() {
    List<SourceFile> files =
        List.of(
            new SourceFile(
                "A.java",
                "class A { static void main(@Secret int h) { System.out.println(1); assert h == 0 : h; } }"));
    assertEquals(
        Report.Status.HOLDS, JavaPrograms.check(files, LoadOptions.NONE, null, null).verdict());
    assertEquals(
        Report.Status.VIOLATED,
        JavaPrograms.check(files, new LoadOptions(Map.of("assert", "true"), null), null, null)
            .verdict());
  }

  @Test
  void findsTheFilesOfAProjectWhereJavacWould(@TempDir Path root)
      throws IOException, InputException {
    Files.createDirectories(root.resolve("app"));
    Files.createDirectories(root.resolve("bank/model"));
    Path main =
        Files.writeString(
            root.resolve("app/Main.java"),
            "package app; import bank.model.*; class Main { public static void main(String[] a) { Log.write(new Account().pin); } }");
    Files.writeString(
        root.resolve("app/Log.java"),
        "package app; class Log { static void write(int n) { System.out.println(n); } public static void main(String[] a) {} }");
    Files.writeString(root.resolve("app/Unused.java"), "not Java");
    Files.writeString(
        root.resolve("bank/model/Account.java"),
        "package bank.model; public class Account { @dev.hyna.labels.Secret public int pin; }");
    List<SourceFile> files = List.of(SourceReader.read(main));
    assertEquals(
        Report.Status.VIOLATED,
        JavaPrograms.check(files, LoadOptions.NONE.withImports(Imports.ANYWHERE), null, null)
            .verdict());
    assertEquals(
        Report.Status.ERROR, JavaPrograms.check(files, LoadOptions.NONE, null, null).verdict());
  }
}
