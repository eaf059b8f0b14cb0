package dev.hyna.grading;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.cli.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CourseTest {
  private static final Path COURSE = Path.of("docs/course");

  private static List<Path> lessons() throws IOException {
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

  @Test
  void everyLessonHasAProgramToBreakAnExerciseAndASolution() throws IOException {
    List<Path> lessons = lessons();
    assertEquals(10, lessons.size());
    for (Path lesson : lessons) {
      String text = Files.readString(lesson.resolve("README.md"));
      assertTrue(
          text.contains("## Exercise")
              && text.contains("(broken.hyn)")
              && text.contains("(solution.hyn)"),
          lesson.toString());
      assertTrue(
          Files.readString(lesson.resolve("broken.hyn")).contains("// expect: violated"),
          lesson.toString());
      assertTrue(
          Files.readString(lesson.resolve("solution.hyn")).contains("// expect: holds"),
          lesson.toString());
      assertTrue(
          Files.readString(COURSE.resolve("README.md"))
              .contains(lesson.getFileName() + "/README.md"),
          lesson.toString());
    }
  }

  /** The variations that the lessons discuss without a file of their own. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "01-flows/broken#output(net % 2);#badge := salary > 9 ? 1 : 0; badge := 0; salary := 0;#1",
        "04-schedules/broken#var work#mutex m; proc Set(n : 0..2) { lock(m); last := n; unlock(m); } { Set(1); } || { Set(2); } await (false); var work#1",
        "05-determinism/broken#if (vote) {#{ left := true; } || { right := true; } if (false) {#1",
        "06-inputs/broken#read(topic);#policy { node main : noninterference(topic, shown, consent); } read(topic);#0",
        "09-possibilistic/solution#message ^ pad#message | pad#1",
        "09-possibilistic/solution#read(pad);#read(pad); output(message ^ pad);#0",
        "09-possibilistic/solution#read(pad);#skip;#1",
        "10-race/wiped#0..2#0..1#0",
        "10-race/solution#v := 0;#skip;#1"
      })
  void theAnswersInTheTextAreRight(String file, String from, String to, int status)
      throws IOException {
    String program = Files.readString(COURSE.resolve(file + ".hyn"));
    assertTrue(program.contains(from));
    Invocation check = Invocation.withInput(program.replace(from, to), "check", "--first", "-");
    assertEquals(status, check.status(), check.out());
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
