package dev.hyna.grading;

import com.google.gson.stream.JsonWriter;
import dev.hyna.report.machine.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Marks for other systems to import. Of several files from one student the lowest counts, so that
 * handing in variants gains nothing.
 */
final class Gradebook {
  private static final Comparator<Mark> BY_POINTS = Comparator.comparingInt(Mark::points);

  private Gradebook() {}

  /** A row for each student, under the headings of Moodle's grading worksheet. */
  static List<List<String>> worksheet(List<Mark> marks) {
    List<Student> students = Student.of(marks.stream().map(Mark::file).toList());
    Map<Student, List<Mark>> byStudent = new LinkedHashMap<>();
    for (int i = 0; i < marks.size(); i++) {
      byStudent.computeIfAbsent(students.get(i), unused -> new ArrayList<>()).add(marks.get(i));
    }
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "Identifier",
            "Full name",
            "Grade",
            "Maximum Grade",
            "Last modified (grade)",
            "Feedback comments"));
    byStudent.forEach(
        (student, own) -> {
          Mark mark = own.stream().min(BY_POINTS).orElseThrow();
          String feedback =
              (own.size() > 1 ? "the lowest of " + own.size() + " files counts: " : "")
                  + (mark.reasons().isEmpty() ? "passed" : String.join(" / ", mark.reasons()));
          rows.add(
              List.of(
                  student.name().isEmpty() ? student.id() : "Participant " + student.id(),
                  student.name(),
                  // An undecided submission is left for the lecturer to mark.
                  mark.verdict().equals("unknown") ? "" : Integer.toString(mark.points()),
                  Integer.toString(mark.worth()),
                  "",
                  // Moodle shows feedback as HTML.
                  feedback.replace("&", "&amp;").replace("<", "&lt;")));
        });
    return rows;
  }

  /** Gradescope's {@code results.json}, which is about one student. */
  static String gradescope(List<Mark> marks) {
    return Json.document(
        json -> {
          json.beginObject();
          json.name("score").value(marks.stream().mapToInt(Mark::points).min().orElse(0));
          json.name("tests").beginArray();
          for (Mark mark : marks) {
            String file = marks.size() > 1 || mark.scores().isEmpty() ? mark.file() : "";
            if (mark.scores().isEmpty()) {
              test(
                  json,
                  file,
                  mark.points(),
                  mark.worth(),
                  mark.points() > 0,
                  String.join("\n", mark.reasons()));
            }
            for (Mark.Score score : mark.scores()) {
              String name = (file.isEmpty() ? "" : file + ": ") + score.criterion().title();
              test(
                  json,
                  name,
                  score.points(),
                  score.worth(),
                  score.answer().isYes(),
                  score.comment());
            }
          }
          json.endArray().endObject();
        });
  }

  private static void test(
      JsonWriter json, String name, int points, int worth, boolean passed, String output)
      throws IOException {
    json.beginObject();
    json.name("name").value(name);
    json.name("score").value(points);
    json.name("max_score").value(worth);
    json.name("status").value(passed ? "passed" : "failed");
    json.name("output").value(output);
    json.name("output_format").value("text");
    json.endObject();
  }
}
