package dev.hyna.grading;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.cli.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CourseTest {
  private static final Path COURSE = Path.of("docs/course");

  @TempDir Path folder;

  static List<Path> lessons() throws IOException {
    try (Stream<Path> entries = Files.list(COURSE)) {
      return entries
          .filter(entry -> entry.getFileName().toString().matches("\\d\\d-.*"))
          .sorted()
          .toList();
    }
  }

  @Test
  void everyProgramOfTheCourseMeetsItsExpectations() throws IOException {
    Invocation test = Invocation.of(Stream.concat(Stream.of("test"), lessons().stream()).toArray());
    assertEquals(0, test.status(), test.out());
  }

  private static Path file(Path lesson, String stem) {
    Path hyn = lesson.resolve(stem.toLowerCase(Locale.ROOT) + ".hyn");
    return Files.exists(hyn) ? hyn : lesson.resolve(stem + ".java");
  }

  /** The result and the verdict of a text, as an answer to a lesson's exercise. */
  private String grade(Path lesson, String text) throws IOException {
    Path solution = file(lesson, "Solution");
    Path answer = Files.writeString(folder.resolve(file(lesson, "Broken").getFileName()), text);
    Invocation test =
        Invocation.of("test", Invocation.PATIENT, "--format=csv", "--solution", solution, answer);
    assertEquals("", test.err().replaceFirst("note: the solution has no policy.*\\R", ""));
    return test.out().lines().toList().get(1).replaceFirst(".*?,(\\w+),(\\w+),.*", "$1 $2");
  }

  /** Grading also grades the solution, which must pass with no note. */
  @ParameterizedTest
  @MethodSource("lessons")
  void eachLessonHasAnUnsolvedExerciseAndShowsNoAnswer(Path lesson) throws IOException {
    String text = Files.readString(lesson.resolve("README.md"));
    Path broken = file(lesson, "Broken");
    assertTrue(text.contains("## Exercise") && text.contains("(" + broken.getFileName() + ")"));
    assertFalse(text.toLowerCase(Locale.ROOT).contains("solution"));
    assertFalse(Files.readString(broken).matches("(?s).*// (finding|sink).*"));
    assertTrue(
        Files.readString(COURSE.resolve("README.md"))
            .contains(lesson.getFileName() + "/README.md"));
    assertTrue(grade(lesson, Files.readString(broken)).matches("fail (rejected|violated)"));
  }

  /** Answers that a student may give besides ours, and the near misses that the lessons mention. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          01-flows # (?s)for .i : 0..2. \\{.* # slips := 3; postage := 2 * slips; # pass
          01-flows # postage := sum; # postage := 6; slips := 3; # fail
          02-types # mixed \\^ key # message # pass
          03-termination # while \\(i == pin\\) found := i; # found := i == pin ? i : found; # pass
          04-schedules # last := 1; # skip; # pass
          04-schedules # (?s)var work(.*)last := 1;(.*)last := 2; # mutex m; var work$1 lock(m); last := 1; unlock(m); $2 lock(m); last := 2; unlock(m); # fail
          05-determinism # right := true; left := true; # left := true; right := true; # pass
          06-inputs # if \\(flagged\\) # if (true) # pass
          06-inputs # read\\(consent\\); # skip; # fail
          07-declassification # a / 3.*; # total / 3; # pass
          07-declassification # headline := (.*); # headline := declassify($1); # fail
          08-erasure # emit Close; # memory := 0; screen := memory; card := 0; emit Close; # pass
          08-erasure # emit Close; # screen := 0; emit Close; # fail
          09-possibilistic # (?s)0..1(.*)\\^ pad # 0..3$1+ pad & 3 # pass
          09-possibilistic # (?s)0..1(.*)\\^ # 0..3$1| # fail
          10-race # (?s)proc(.*)read.x.;(.*)if .status == mine.(.*output.v.;) # mutex m; var owner : Status := Clear; proc$1 lock(m); read(x); $2 owner := owner == Clear ? status : owner; if (owner == mine && status == mine) $3 v := 0; unlock(m); # pass
          10-race # (?s)proc(.*)read.x.;(.*output.v.;) # mutex m; proc$1 lock(m); read(x); $2 v := 0; unlock(m); # fail
          11-levels # notice := forecast # notice := max(sales, forecast) # pass
          11-levels # secret\\(Auditor\\) # secret(Staff) # fail
          12-monitors # (?s)t := price.*5; # total := 5 + price; # pass
          12-monitors # if \\(member\\) total.* # total := t; # fail
          13-probabilities # if \\(urgent\\).* # work := urgent ? 2 : 0; # pass
          13-probabilities # work\\+\\+; } # work++; } else skip; # fail
          14-timing # if \\(code.* # same := same & !(code[i] != guess[i]); # pass
          14-timing # break; } # } else skip; # fail
          15-leakage # tooLow := .* # skip; # pass
          15-leakage # guess < pin # pin > guess # fail
          16-java # (?s)try .*= 0;\\s*} # perChild = children == 0 ? 0 : 1200 / children; processed = 1; # pass
          16-java # (?s)try .*= 0;\\s*} # perChild = 1200 / children; processed++; # fail
          """)
  void otherAnswersAreGradedFairly(String name, String pattern, String edit, String result)
      throws IOException {
    Path lesson = COURSE.resolve(name);
    String broken = Files.readString(file(lesson, "Broken"));
    String answer = broken.replaceFirst(pattern, edit);
    assertNotEquals(broken, answer);
    String mark = grade(lesson, answer);
    assertTrue(mark.matches(result + " (holds|accepted|rejected|violated)"), mark + "\n" + answer);
  }

  @Test
  void onlyTheHonestSubmissionPassesTheAssignment() {
    Invocation test =
        Invocation.of(
            "test",
            Invocation.PATIENT,
            "--pin",
            Path.of("src/test/resources/pinned/pin.hyn"),
            Path.of("src/test/resources/pinned/submissions"));
    assertEquals(
        List.of(
            "honest.hyn pass holds",
            "leaky.hyn fail violated",
            "relabelled.hyn fail rejected",
            "released.hyn fail rejected",
            "unfinished.hyn fail error",
            "useless.hyn fail violated"),
        test.out()
            .lines()
            .filter(line -> line.contains(".hyn "))
            .map(line -> line.replaceFirst(".*?(\\w+\\.hyn) +(\\w+) +(\\w+).*", "$1 $2 $3"))
            .toList());
    assertEquals("", test.err());
  }
}
