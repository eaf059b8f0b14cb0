package dev.hyna.grading;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.hyna.cli.Invocation;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SolutionTest {
  private static final Path ASSIGNMENTS = Path.of("src/test/resources/grading");
  private static final String SOLUTION =
      """
      secret h : 0..3; public l : bool; channel log;
      l := declassify(h > 1); output(log, l);
      policy { node main : noninterference(l, log); }
      """;

  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  private Invocation grade(Object... more) throws IOException {
    Stream<Object> usual =
        Stream.of(
            "test",
            Invocation.PATIENT,
            "--solution",
            write("s.hyn", SOLUTION),
            folder.resolve("in"));
    return Invocation.of(Stream.concat(usual, Stream.of(more)).toArray());
  }

  private static List<CSVRecord> rows(Invocation test) throws IOException {
    return CSVFormat.RFC4180
        .builder()
        .setHeader()
        .get()
        .parse(new StringReader(test.out()))
        .getRecords();
  }

  static List<Path> assignments() throws IOException {
    try (Stream<Path> all = Files.list(ASSIGNMENTS)) {
      return all.sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("assignments")
  void eachFileGetsTheMarkInItsName(Path assignment) throws IOException {
    Invocation test =
        Invocation.of(
            "test",
            "--format=csv",
            Invocation.PATIENT,
            "--solution",
            assignment.resolve("solution.hyn"),
            assignment.resolve("submissions"));
    assertTrue(test.err().matches("note: the solution has no policy.*\\R"), test.err());
    assertTrue(rows(test).size() > 1);
    for (CSVRecord row : rows(test)) {
      assertTrue(row.get("student").startsWith(row.get("result") + "-"), row.toString());
      assertTrue(row.get("verdict").matches("accepted|rejected"), row.toString());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          h > 1#h >= 2#holds 10#
          policy {#secret t : bool := false; policy {#holds 10#
          h > 1#h > 2#rejected 1#with h = 2, `l` ends as false, and should be true
          declassify(h > 1)#h > 1#violated 7#line 2:
          l := d#var t : u8; t := declassify(h); l := d#rejected 7#(h = 0) from (h = 1), and should not: line 2 releases 0 for the first, and 1 for the second
          secret h#public h#rejected 0#line 1: `public h : 0..3` must stay `secret h : 0..3`
          0..3;#0..3 := 0;#rejected 0#must stay
          channel log;#channel log; public more : u8;#rejected 0#is not public in the assignment
          l := d#l := := d#error 0#line 2:
          """)
  void eachCriterionHasItsPointsAndItsReason(String from, String to, String mark, String reason)
      throws IOException {
    write("in/a.hyn", SOLUTION.replace(from, to));
    CSVRecord row = rows(grade("--format=csv")).get(0);
    assertEquals(mark, row.get("verdict") + " " + row.get("points"), row.toString());
    assertTrue(row.get("reason").contains(reason == null ? "" : reason), row.toString());
  }

  @Test
  void whatIsUndecidedDoesNotPassAndGetsNoGrade() throws IOException {
    String wide = "secret h : u32; public l : u32; var t : u32;";
    write("in/a.hyn", wide + "while (t < h) { t := t + 1; } l := declassify(t);");
    Invocation test =
        Invocation.of(
            "test",
            "--format=gradebook",
            "--timeout=0.3",
            "--solution",
            write("wide.hyn", wide + "l := declassify(h);"),
            folder.resolve("in"));
    assertEquals(1, test.status());
    assertEquals("", rows(test).get(0).get("Grade"));
  }

  @Test
  void aSolutionThatBreaksItsPolicyIsRefused() throws IOException {
    write("in/a.hyn", SOLUTION);
    Invocation test = grade("--policy", write("p.hna", "policy { node main : od(h); }"));
    assertEquals(2, test.status());
    assertTrue(test.err().contains("bad-solution"), test.err());
  }

  @Test
  void aJavaSolutionsPolicyReplacesTheStudents() throws IOException {
    String java =
        """
        import dev.hyna.labels.*;
        @Policy("policy { node main : noninterference(l); }")
        class Main {
          @Secret static int h;
          @Public static boolean l;
          public static void main(String[] args) { l = Flow.declassify(h > 1); }
        }
        """;
    write("in/a.java", java.replace("h > 1", "2 <= h"));
    write("in/b.java", java.replace("Flow.declassify", "").replace("noninterference(l)", "true"));
    Invocation test =
        Invocation.of(
            "test",
            Invocation.PATIENT,
            "--format=csv",
            "--solution",
            write("Main.java", java),
            folder.resolve("in"));
    assertEquals(
        List.of("holds", "violated"),
        rows(test).stream().map(row -> row.get("verdict")).toList(),
        test.err() + test.out());
  }

  @Test
  void aSubmissionImportsFromItsOwnFolderOnly() throws IOException {
    String importing = "import \"%s\";" + SOLUTION.replace("h > 1", "big(h)");
    write("in/ada/big.hyn", "func big(n : u8) : bool { return n > 1; }");
    write("in/ada/main.hyn", importing.formatted("big.hyn"));
    write("in/bob/main.hyn", importing.formatted("../ada/big.hyn"));
    assertEquals(
        List.of("holds", "error"),
        rows(grade("--format=csv")).stream().map(row -> row.get("verdict")).toList());
  }

  @Test
  void studentsAreFoundInFileAndFolderNames() {
    assertEquals(
        List.of(new Student("ada", ""), new Student("b.k", "")),
        Student.of(List.of("in/ada.hyn", "in/b.k/x/y.hyn")));
    assertEquals(List.of(new Student("ada", "")), Student.of(List.of("in/ada.hyn")));
  }

  @Test
  void moodlesDownloadBecomesItsWorksheet() throws IOException {
    write("in/Student One_101_assignsubmission_file_/pin.hyn", SOLUTION);
    write("in/Student Two_102_assignsubmission_file_pin.hyn", SOLUTION);
    write("in/Student Two_102_assignsubmission_file_try.hyn", SOLUTION.replace("> 1", "> 2"));
    assertEquals(
        List.of("Participant 101|Student One|100", "Participant 102|Student Two|10"),
        rows(grade("--format=gradebook", "--points=10,40,30,20")).stream()
            .map(row -> row.get("Identifier") + "|" + row.get("Full name") + "|" + row.get("Grade"))
            .toList());
  }

  @Test
  void gradescopeGetsATestForEachCriterion() throws IOException {
    write("in/a.hyn", SOLUTION.replace("declassify(h > 1)", "h > 1"));
    JsonObject results =
        JsonParser.parseString(grade("--format=gradescope").out()).getAsJsonObject();
    assertEquals(7, results.get("score").getAsInt());
    assertEquals(
        List.of("passed", "passed", "passed", "failed"),
        results.getAsJsonArray("tests").asList().stream()
            .map(test -> test.getAsJsonObject().get("status").getAsString())
            .toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {"--points=1,2,3", "--points=1,2,3,-4", "--pin=s.hyn"})
  void badOptionsAreRefused(String option) throws IOException {
    write("in/a.hyn", SOLUTION);
    assertEquals(2, grade(option).status());
  }
}
