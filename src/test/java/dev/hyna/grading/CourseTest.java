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

class CourseTest {
  private static final Path COURSE = Path.of("docs/course");

  @Test
  void everyProgramOfTheCourseMeetsItsExpectations() {
    Invocation test = Invocation.of("test", COURSE);
    assertEquals(0, test.status(), test.out());
  }

  @Test
  void everyLessonHasAProgramToBreakAnExerciseAndASolution() throws IOException {
    List<Path> lessons;
    try (Stream<Path> entries = Files.list(COURSE)) {
      lessons =
          entries.filter(entry -> entry.getFileName().toString().matches("\\d\\d-.*")).toList();
    }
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

  @Test
  void onlyTheHonestSubmissionPassesTheAssignment() {
    Invocation test =
        Invocation.of(
            "test",
            "--pin",
            COURSE.resolve("assignment/pin.hyn"),
            COURSE.resolve("assignment/submissions"));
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
