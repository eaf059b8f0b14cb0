package dev.hyna.frontend.java;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.analysis.Report;
import dev.hyna.frontend.LoadOptions;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceFile;
import dev.hyna.source.SourceReader;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RiflTest {
  private static final Path CASES = Path.of("src/test/resources/cases/java");
  private static final String PRINT_INT =
      "<parameter class='java.io.PrintStream' method='println(int)' parameter='1'/>";
  private static final String FIRST = "<parameter class='A' method='f' parameter='1'/>";
  private static final String RESULT = "<returnvalue class='A' method='f'/>";
  private static final String LOW_TO_HIGH = "<flow from='low' to='high'/>";

  private static String assignable(String domain, String role, String elements) {
    return "\n<assignable handle='"
        + domain
        + role
        + "'><category name='outer'><category name='inner'>"
        + elements.replaceAll("<[^>]*/>", "<" + role + ">$0</" + role + ">")
        + "</category></category></assignable>";
  }

  private static String spec(String flows, String... assignables) {
    List<String> domains = List.of("low", "mid", "high");
    return "<riflspec><interfacespec>"
        + String.join("", assignables)
        + "\n</interfacespec><domains>"
        + domains.stream()
            .map(domain -> "<domain name='" + domain + "'/>")
            .collect(Collectors.joining())
        + "</domains><flowrelation>"
        + flows
        + "</flowrelation><domainassignment>"
        + domains.stream()
            .flatMap(
                domain ->
                    Stream.of("source", "sink")
                        .map(
                            role ->
                                "<assign handle='" + domain + role + "' domain='" + domain + "'/>"))
            .collect(Collectors.joining())
        + "</domainassignment></riflspec>";
  }

  private static Report check(String program, String spec) {
    return JavaPrograms.check(
        List.of(new SourceFile("A.java", program)),
        LoadOptions.NONE,
        new SourceFile("a.xml", spec),
        "A.f");
  }

  private static Report check(String members, String secrets, String open, String sinks) {
    return check(
        "import java.util.*; class A {" + members + "}",
        spec(
            LOW_TO_HIGH,
            assignable("high", "source", secrets),
            assignable("low", "source", open),
            assignable("low", "sink", sinks)));
  }

  private static void assertVerdict(String verdict, Report report) {
    assertEquals(
        verdict, report.verdict().word(), () -> report.diagnostics() + " " + report.reason());
  }

  private static void assertError(String code, int line, Report report) {
    assertVerdict("error", report);
    assertEquals(
        code + " at " + line,
        report.diagnostics().get(0).code().id()
            + " at "
            + report.diagnostics().get(0).span().line());
  }

  @ParameterizedTest
  @CsvSource({"UTF-8,UTF-8,0", "UTF-16,UTF-16,1", "UTF-16LE,UTF-8,2", "windows-1252,ISO-8859-1,1"})
  void savedFilesGiveTheSameVerdictAndLine(String charset, String declared, int ending)
      throws InputException {
    String program = "class A { static int f(int h) { return h; } static int gr\u00F6\u00DFe; }";
    String text =
        "\n<?xml version='1.0' encoding='"
            + declared
            + "'?>\n<!-- costs \u2014\u2014 prices\n<old/> -->"
            + spec(
                LOW_TO_HIGH,
                assignable("high", "source", FIRST + "<field class='A' name='gr\u00F6\u00DFe'/>"),
                assignable("low", "sink", RESULT));
    List<Report> reports = new ArrayList<>();
    for (String saved : List.of(text, text.replace("returnvalue", "result"))) {
      byte[] bytes =
          saved
              .replace("\n", List.of("\n", "\r\n", "\r").get(ending))
              .getBytes(Charset.forName(charset));
      reports.add(
          JavaPrograms.check(
              List.of(new SourceFile("A.java", program)),
              LoadOptions.NONE,
              SourceReader.decode("a.xml", bytes),
              "A.f"));
    }
    assertVerdict("violated", reports.get(0));
    assertError("rifl-invalid", 6, reports.get(1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Fees.flat(int,int)|holds",
        "Fees.tiered(int, int)|violated",
        "audit|violated",
        "Fees.audit()V|violated",
        "Fees.flat(int)|error"
      })
  void theExample(String entry, String verdict) throws InputException {
    assertVerdict(
        verdict,
        JavaPrograms.check(
            List.of(SourceReader.read(CASES.resolve("Fees.java"))),
            LoadOptions.NONE,
            SourceReader.read(CASES.resolve("fees.rifl.xml")),
            entry));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "p.A.B|g(int,java.lang.String[])",
        "p.A$B|g(int x, String... y)",
        "Lp/A$B;|g(I[Ljava/lang/String;)I",
        "A.B|int g(int, String [])",
        "B|g"
      })
  void spellingsOfClassesAndMethods(String owner, String method) {
    String program =
        "package p; class A { static class B { static int g(int x, String[] y) { return x; } } static int f(int h) { return B.g(h, null); } }";
    assertVerdict(
        "violated",
        check(
            program,
            spec(
                LOW_TO_HIGH,
                assignable("high", "source", FIRST),
                assignable(
                    "low",
                    "sink",
                    "<returnvalue class='" + owner + "' method='" + method + "'/>"))));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<field class='A' name='missing'/>",
        "<returnvalue class='A' method='f(long)'/>",
        "<parameter class='A' method='f' parameter='0'/>",
        "<parameter class='A' method='f' parameter='2'/>",
        "<field class='B' name='h'/>",
        "<field class='p.A' name='h'/>",
        "<returnvalue class='java.util.Random' method='nxtInt()'/>"
      })
  void aSourceThatMatchesNothingIsAnError(String source) {
    assertError(
        "rifl-unmatched",
        2,
        check("static int h; static int f(int x) { return x; }", source, "", RESULT));
  }

  @Test
  void aClassOfAnotherLibraryIsAWarning() {
    Report report =
        check(
            "static int f() { return 1; }",
            "<returnvalue class='android.Phone' method='number()'/>",
            "",
            RESULT);
    assertVerdict("holds", report);
    assertEquals("rifl-unmatched", report.diagnostics().get(0).code().id());
  }

  @Test
  void onlyTheNamedOverloadIsObserved() {
    assertVerdict(
        "holds",
        check(
            "static void f(int h) { System.out.println(\"is \" + h); System.out.println(1); }",
            FIRST,
            "",
            PRINT_INT));
    assertVerdict(
        "violated",
        check("static void f(short h) { System.out.println(h); }", FIRST, "", PRINT_INT));
  }

  @Test
  void aLibraryResultCanBeASource() {
    String members =
        "static int f() { Scanner in = new Scanner(System.in); return in.nextInt() > 0 ? 1 : 0; }";
    String next = "<returnvalue class='java.util.Scanner' method='nextInt()'/>";
    assertVerdict("violated", check(members, next, "", RESULT));
    assertVerdict("holds", check(members, "", next, RESULT));
    assertVerdict("error", check(members.replace("nextInt", "nextLong"), next, "", RESULT));
  }

  @Test
  void aPublicFieldIsArbitraryInSpiteOfAComputedInitializer() {
    assertVerdict(
        "violated",
        check(
            "static int zero() { return 0; } static int l = zero(); static int f(int h) { return l == 5 ? h : 0; }",
            FIRST,
            "<field class='A' name='l'/>",
            RESULT));
  }

  @Test
  void howOftenAPublicSourceIsCalledProvesNoLeak() {
    Report report =
        check(
            "static native boolean low(); static int f(byte h) { while (h > 0) { h--; low(); } return 0; }",
            FIRST,
            "<returnvalue class='A' method='low'/>",
            RESULT);
    assertVerdict("unknown", report);
    assertTrue(String.valueOf(report.reason()).contains("calls of a public source"));
  }

  @Test
  void askingForAPublicValueIsNotObserved() {
    String open = "<returnvalue class='A' method='low'/>";
    assertVerdict(
        "holds",
        check(
            "static native int low(); static int f(boolean h) { int l = low(); if (h) low(); return l; }",
            FIRST,
            open,
            RESULT));
    assertVerdict(
        "violated",
        check(
            "static native int low(); static int f(boolean h) { if (h) low(); return low(); }",
            FIRST,
            open,
            RESULT));
  }

  @Test
  void publicSourcesOfOneNameAreDifferentInputs() {
    assertVerdict(
        "violated",
        check(
            "static class B { static native int low(); } static native int low(); static int f(boolean h) { return h ? low() : B.low(); }",
            FIRST,
            "<returnvalue class='A' method='low'/><returnvalue class='A.B' method='low'/>",
            RESULT));
  }

  @Test
  void theOrderOfSinksIsObserved() {
    assertVerdict(
        "violated",
        check(
            "static void a(int x) {} static void b(int x) {} static void f(boolean h) { if (h) { a(1); b(1); } else { b(1); a(1); } }",
            FIRST,
            "",
            "<parameter class='A' method='a(int)' parameter='1'/><parameter class='A' method='b(int)' parameter='1'/>"));
  }

  @Test
  void aSinkCoversTheMethodsThatOverrideIt() {
    assertVerdict(
        "violated",
        check(
            "interface Log { void put(int x); } static void f(int h) { Log log = x -> {}; log.put(h); }",
            FIRST,
            "",
            "<parameter class='A$Log' method='put(int)' parameter='1'/>"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "low = high;|violated",
        "low = low + 1;|holds",
        "high = 1; low = high;|holds",
        "low = high; low = 0;|unknown",
        "if (high > 0) low = 0;|violated"
      })
  void fieldsOfTheReceiver(String code, String verdict) {
    String low = "<field class='A' name='low'/>";
    assertVerdict(
        verdict,
        check(
            "int high = 5, low = 0; void f() {" + code + "}",
            "<field class='A' name='high'/>",
            low,
            low));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "static void main() {} static int f(int h) { return h; }|unknown",
        "static void main() { f(1, 0); } static int f(int h, int l) { return l > 0 ? h : 0; }|unknown",
        "static void main() { f(1, 1); } static int f(int h, int l) { return l > 0 ? h : 0; }|violated",
        "static void main() { f(1); } static int f(int h) { return 0; }|holds",
        "static void main() { high = 42; f(1); } static int f(int h) { return high; }|unknown",
        "boolean flag; void main() { f(1); } int f(int h) { return flag ? h : 0; }|unknown",
        "boolean flag = false; void main() { f(1); } int f(int h) { return flag ? h : 0; }|holds"
      })
  void aProofThatRestsOnHowTheProgramIsCalledIsUnknown(String members, String verdict) {
    String spec =
        spec(
            LOW_TO_HIGH,
            assignable("high", "source", FIRST + "<field class='A' name='high'/>"),
            assignable("low", "sink", RESULT));
    assertVerdict(
        verdict,
        JavaPrograms.check(
            List.of(new SourceFile("A.java", "class A { static int high; " + members + "}")),
            LoadOptions.NONE,
            new SourceFile("a.xml", spec),
            "A.main"));
  }

  @Test
  void eachDomainIsCheckedOnItsOwn() {
    String flows = "<flow from='low' to='mid'/><flow from='mid' to='high'/>";
    String spec =
        spec(
            flows,
            assignable("mid", "source", FIRST),
            assignable("high", "source", FIRST.replace("'1'", "'2'")),
            assignable("low", "sink", PRINT_INT),
            assignable("mid", "sink", RESULT));
    Function<String, List<String>> verdicts =
        code ->
            check("class A { static int f(int m, int h) {" + code + "} }", spec).policies().stream()
                .map(one -> one.policy() + " " + one.verdict().word())
                .toList();
    assertEquals(
        List.of("low holds", "mid holds"), verdicts.apply("System.out.println(1); return m;"));
    assertEquals(
        List.of("low violated", "mid holds"), verdicts.apply("System.out.println(m); return m;"));
    assertEquals(
        List.of("low holds", "mid violated"), verdicts.apply("System.out.println(1); return h;"));
    assertVerdict(
        "holds",
        check(
            "class A { static int f(int l) { return l; } }",
            spec(flows, assignable("low", "source", FIRST), assignable("high", "sink", RESULT))));
  }

  @Test
  void nothingExternalIsLoaded(@org.junit.jupiter.api.io.TempDir Path folder) throws IOException {
    String uri = Files.writeString(folder.resolve("broken.dtd"), "<!not a DTD").toUri().toString();
    String program = "class A { static int f(int h) { return h; } }";
    String spec =
        spec(LOW_TO_HIGH, assignable("high", "source", FIRST), assignable("low", "sink", RESULT));
    assertVerdict(
        "violated",
        check(
            program,
            "<!DOCTYPE riflspec SYSTEM '"
                + uri
                + "' [<!ENTITY % p SYSTEM '"
                + uri
                + "'> %p;]>"
                + spec));
    Report refused =
        check(
            program,
            "<!DOCTYPE riflspec [<!ENTITY e SYSTEM '"
                + uri
                + "'>]>"
                + spec.replace("<domains>", "<domains>&e;"));
    assertError("rifl-invalid", 4, refused);
    assertTrue(refused.diagnostics().get(0).message().contains("never loaded"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "to='high'|to='hihg'|4",
        "handle='lowsink' domain|handle='other' domain|3",
        "</riflspec>|<hatches><hatch/></hatches></riflspec>|4",
        "</domains>|</domain>|4",
        "<returnvalue|<exception|3",
        "parameter='1'|position='1'|2"
      })
  void aBrokenFileIsRefusedAtItsLine(String from, String to, int line) {
    String spec =
        spec(LOW_TO_HIGH, assignable("high", "source", FIRST), assignable("low", "sink", RESULT));
    assertError(
        "rifl-invalid",
        line,
        check(
            "class A { static int f(int h) { return h; } }",
            spec.replace(from, to).replace("\n", "\r")));
  }
}
