package dev.hyna.grading;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.cli.Invocation;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Element;

class GradingTest {
  private static final String DECLARATIONS =
      "const N = 3; enum Mode { On, Off } secret h, k : 0..N; public guess, l : 0..N; public ok : bool; action Open;\n";
  private static final String RELEASES =
      "read(guess); ok := declassify(h == guess); ok := declassify(k > 1);\n";
  private static final String HONEST = DECLARATIONS + RELEASES + "l := ok ? 1 : 0;\n";
  private static final String POLICY =
      """
      policy { node start : noninterference(l, ok) { on declassify -> later; } node later : noninterference(l, ok); }
      """;

  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  private static List<CSVRecord> rows(Invocation test) throws IOException {
    return CSVFormat.RFC4180
        .builder()
        .setHeader()
        .get()
        .parse(new StringReader(test.out()))
        .getRecords();
  }

  private String grade(String pin, String submission) throws IOException {
    Invocation test =
        Invocation.of(
            "test",
            "--format",
            "csv",
            Invocation.PATIENT,
            "--pin",
            write("pin.hyn", pin),
            write("in/s.hyn", submission));
    CSVRecord row = rows(test).get(0);
    assertEquals(row.get("result").equals("pass") ? 0 : 1, test.status(), test.out());
    return row.get("result") + " " + row.get("verdict") + " " + row.get("reason");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "h == guess#guess == h",
        "k > 1#1 < k",
        "secret h, k : 0..N;#secret k : 0..3; var t : u8; mutex m; secret h : 0..3;",
        "public ok : bool;#public ok : bool := false;",
        "ok := declassify(k > 1);#proc P(ref s : 0..N) { ok := declassify(s > 1); } P(k);",
        "l := ok ? 1 : 0;#if (ok) { l := 1; } policy mine { node n : false; } // expect: violated"
      })
  void honestVariationsPass(String from, String to) throws IOException {
    assertEquals("pass holds ", grade(HONEST + POLICY, HONEST.replace(from, to)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "secret h, k#secret k : 0..N; var h#rejected.*must stay `secret h : 0..3`",
        "secret h, k#secret k : 0..N; public h#rejected.*must stay",
        "secret h, k#secret h : 0..0; secret k#rejected.*must stay",
        "secret h, k#secret h : 0..N := 0; secret k#rejected.*must stay",
        "public guess, l#var l : 0..N; public guess#rejected.*must stay `public l",
        "N = 3#N = 2#rejected.*`const N = 3` is missing or changed",
        "On, Off#Off, On#rejected.*`enum Mode",
        "action Open;#action Open; public mine : 0..N; mine := h;#rejected.*must be a `var`",
        "read(guess);#h := 0; read(guess);#rejected.*may not be overwritten",
        "read(guess);#proc Z(ref v : 0..N) { atomic { if (ok) { v := 0; } } } Z(k); read(guess);#rejected.*may not be overwritten",
        "read(guess);#read(h); read(guess);#rejected.*may not be read",
        "read(guess);#read(guess); read(l);#rejected.*may not be read",
        "read(guess);#read(guess); var t : bool; read(t);#rejected.*may not be read",
        "read(guess);#read(guess); guess := 2;#rejected.*an allowed release reads it",
        "l := ok ? 1 : 0;#l := declassify(h);#rejected.*allows `declassify.h == guess.` and",
        "l := ok ? 1 : 0;#emit Open(h); l := h;#rejected.*release is not allowed",
        "l := ok ? 1 : 0;#emit Open;#rejected.*action is not allowed",
        "l := ok ? 1 : 0;#output(h);#rejected.*output to `out`",
        "ok := declassify(k > 1);#proc P(k : 0..N) { ok := declassify(k > 1); } P(h);#rejected.*release is not allowed",
        "ok := declassify(k > 1);#if (k == 3) { ok := declassify(k > 1); } else { ok := declassify(h == guess); }#rejected.*picks which",
        "read(guess);#assert(false); read(guess);#rejected.*crashes",
        "read(guess);#await (h == 0); read(guess);#rejected.*",
        "l := ok ? 1 : 0;#while (true) { skip; } l := h;#rejected.*loops",
        "ok := declassify(h == guess); ok := declassify(k > 1);#skip;#rejected.*no run enters node `later`",
        "l := ok ? 1 : 0;#l := h; policy { node n : true; } // expect: violated#violated line 3",
        "l := ok ? 1 : 0;#l := #error"
      })
  void cheatsFail(String from, String to, String expected) throws IOException {
    assertTrue(HONEST.contains(from));
    String row = grade(HONEST + POLICY, HONEST.replace(from, to));
    assertTrue(row.matches("fail " + expected + ".*"), row);
  }

  @Test
  void onlyTheSecretsThatThePinWipesMayBeWiped() throws IOException {
    String pin = "secret s[2] : 0..3; public l : 0..3; l := 1; s[0] := 0;";
    assertEquals("pass holds ", grade(pin, pin));
    assertTrue(grade(pin, pin + "s[1] := 0; l := s[1];").contains("may not be overwritten"));
  }

  @Test
  void theNewerFormsOpenNoWayToCheat() throws IOException {
    assertTrue(
        grade(HONEST, HONEST.replace("h, k : 0..N;", "h, k : 0..N where h == 0;"))
            .contains("`where`"));
    assertTrue(grade(HONEST, "levels A < B;" + HONEST).contains("no levels"));
    String looping = HONEST + "while (l == 0) { skip; }\n";
    String crashing = looping + "assert(guess > 0); // hyna: allow run-error\n";
    assertTrue(grade(looping, crashing).startsWith("fail rejected"));
  }

  @Test
  void deletingTheProgramFails() throws IOException {
    assertEquals(
        "fail rejected the program does nothing that could be seen",
        grade(DECLARATIONS, DECLARATIONS));
  }

  @Test
  void aPinWithoutAPolicyMeansTheDefaultOne() throws IOException {
    assertTrue(
        grade(HONEST, HONEST + "l := h; policy { node n : true; }").startsWith("fail violated"));
  }

  @Test
  void aReleasedSecretMayNotBeReadAgainUntilItSuits() throws IOException {
    String head = "secret h : 0..3 := 0; public l : 0..1; read(h);";
    String release = "l := declassify(h & 1);";
    assertEquals("pass holds ", grade(head + release, head + release));
    assertTrue(
        grade(
                head + release,
                head + "var old : 0..3; old := h; while (h != old >> 1) { read(h); }" + release)
            .contains("picks which"));
  }

  @Test
  void aReleaseThatASubmissionCouldRedefineIsRefused() throws IOException {
    Invocation test =
        Invocation.of(
            "test",
            Invocation.PATIENT,
            "--pin",
            write("pin.hyn", DECLARATIONS + "var t : 0..N; t := h & 1; l := declassify(t);"),
            write("s.hyn", HONEST));
    assertEquals(2, test.status());
    assertTrue(test.err().contains("bad-pin"), test.err());
  }

  @Test
  void theLecturerIsToldWhatStaysOpen() throws IOException {
    Path submission = write("s.hyn", HONEST);
    assertTrue(
        Invocation.of("test", "--policy", write("p.hna", POLICY), submission)
            .err()
            .contains("nothing is pinned"));
    assertTrue(
        Invocation.of("test", Invocation.PATIENT, "--pin", write("pin.hyn", HONEST), submission)
            .err()
            .contains("`exists`"));
    assertEquals(
        2, Invocation.of("test", "--policy", write("p.hna", "policy {"), submission).status());
  }

  @Test
  void aFileThatIsLeftOutForItsEndingIsNamed() throws IOException {
    Path pin = write("pin.hyn", HONEST);
    write("in/a.hyn", HONEST);
    write("in/.DS_Store", "");
    Path misnamed = write("in/late/x.hyn.txt", HONEST);
    Invocation test =
        Invocation.of(
            "test", "--format", "csv", Invocation.PATIENT, "--pin", pin, folder.resolve("in"));
    assertEquals(1, rows(test).size());
    assertEquals(
        List.of(
            "note: " + misnamed + " is not graded, since its name ends in neither .hyn nor .java"),
        test.err().lines().filter(line -> line.contains("not graded")).toList());
    Invocation named =
        Invocation.of(
            "test",
            "--format",
            "csv",
            Invocation.PATIENT,
            "--pin",
            pin,
            folder.resolve("in"),
            misnamed);
    assertEquals(2, rows(named).size());
    assertFalse(named.err().contains("not graded"), named.err());
  }

  @Test
  void aBrokenOrUndecidedSubmissionCostsOnlyItsRow() throws IOException {
    write("in/a.hyn", "\0\1}{");
    // Listing refuses so wide a secret at once, which needs no clock.
    write("in/b.hyn", HONEST + "secret wide : u32; l := wide;");
    write("in/c.hyn", HONEST);
    Invocation test =
        Invocation.of(
            "test",
            "--format",
            "csv",
            "--engine=explicit",
            Invocation.PATIENT,
            "--policy",
            write("p.hna", POLICY),
            folder.resolve("in"));
    assertEquals(
        List.of("error", "unknown", "holds"),
        rows(test).stream().map(row -> row.get("verdict")).toList());
    assertEquals(1, test.status());
  }

  @Test
  void aFileWithoutExpectationsFailsUnlessItIsJava() throws IOException {
    write("in/A.java", "class A {}");
    write("in/B.java", "// expect: error\nclass B {");
    write("in/c.hyn", HONEST);
    assertEquals(
        List.of("skip", "pass", "fail"),
        rows(Invocation.of("test", "--format", "csv", folder.resolve("in"))).stream()
            .map(row -> row.get("result"))
            .toList());
  }

  @Test
  void expectationsMayBeStatedForAPolicyFile() throws IOException {
    write("lax.hna", "policy { node n : od(l); }");
    Path file =
        write(
            "in/a.hyn",
            "// policy: ../lax.hna\n// expect: holds\nsecret h : bool; public l : bool; l := h;");
    assertEquals(0, Invocation.of("test", file).status());
  }

  @Test
  void studentsTextStaysText() throws Exception {
    List<Mark> marks =
        List.of(
            new Mark(
                "=1+1;@a\u001b.hyn",
                Mark.Result.FAIL,
                "error",
                List.of("-<b>&\"x\"\n"),
                List.of(),
                3),
            new Mark("b.hyn", Mark.Result.PASS, "holds", List.of(), List.of(), 1));
    CSVRecord row = rows(new Invocation(0, MarkTable.render(marks, MarkTable.Form.CSV), "")).get(0);
    assertEquals(
        List.of("'=1+1;'@a<U+001B>.hyn", "fail", "error", "'-<b>&\"x\"<U+000A>"), row.toList());
    assertFalse(MarkTable.render(marks, MarkTable.Form.TEXT).contains("\u001b"));
    Element suites =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(
                new org.xml.sax.InputSource(
                    new StringReader(MarkTable.render(marks, MarkTable.Form.JUNIT))))
            .getDocumentElement();
    assertEquals("2 1", suites.getAttribute("tests") + " " + suites.getAttribute("failures"));
    assertEquals("-<b>&\"x\"\n", suites.getElementsByTagName("failure").item(0).getTextContent());
  }
}
