package dev.hyna.analysis.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.hyna.cli.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunTest {
  private static final String LOST_UPDATE =
      """
      secret h : 0..9;
      public n, l : 0..99;
      mutex m;
      proc Add(by : 0..9, unused : bool) { var t : 0..99 := n; n := t + by; }
      read(l);
      Add(h, true) || Add(1, false);
      output(n + l);
      """;

  private static Invocation run(String program, String arguments) {
    return Invocation.withInput(program, (Object[]) ("run - " + arguments).strip().split(" ", -1));
  }

  private static JsonObject played(Invocation invocation, int index) {
    assertEquals(0, invocation.status(), invocation.err());
    return invocation.json().getAsJsonArray("played").get(index).getAsJsonObject();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {"1*3,2*3#16", "0,1,2,1,2,1,2#11", "main,Add(1,false)*2,Add(h,true)*2,2,1#15"})
  void theScheduleDecidesWhichUpdateIsLost(String schedule, int output) {
    Invocation run = run(LOST_UPDATE, "--initial h=5 --input l=10 --schedule " + schedule);
    assertTrue(
        run.out().contains("Output on out: " + output + "\n")
            && run.out().contains("finished after 8 steps"),
        run.out() + run.err());
  }

  @Test
  void aSeedFixesTheRunAndSeedsDiffer() {
    assertEquals(run(LOST_UPDATE, "--seed 4"), run(LOST_UPDATE, "--seed 4"));
    assertTrue(
        IntStream.range(0, 8)
                .mapToObj(seed -> run(LOST_UPDATE, "--format json --seed " + seed).out())
                .distinct()
                .count()
            > 4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "while (true) { l := l + 1; }#step-limit#step limit after 5 steps",
        "skip; skip; skip; skip; l := 1;#finished#finished after 5 steps",
        "l := 1 / l;#run-error#division by zero",
        "await (l > 0);#deadlock#main waits at line 1"
      })
  void saysHowTheRunEnded(String statements, String ending, String words) {
    String program = "public l : 0..3; " + statements;
    assertEquals(
        ending, played(run(program, "--steps 5 --format json"), 0).get("ending").getAsString());
    assertTrue(run(program, "--steps 5").out().contains(words));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "--input l=1,2#0#never read: 2",
        "--schedule 1#0#schedule ran out",
        "--schedule 1*3,2*3,0,0#0#1 of the schedule's steps left",
        "--schedule 0,0#2#is not running|has to wait",
        "--schedule Sub#2#no thread",
        "--initial h=10#2#not a value of `h`",
        "--initial n=1#2#no variable whose initial value is open",
        "--input h=1#2#no variable that the program reads",
        "--input l#2#takes NAME=VALUE",
        "--finding 2#2#needs --replay",
        "--replay r.json --seed 1#2#allows no --seed"
      })
  void neverDepartsFromTheRequestSilently(String arguments, int status, String words) {
    Invocation run = run(LOST_UPDATE, arguments);
    assertEquals(status, run.status(), run.err());
    assertTrue((run.out() + run.err()).matches("(?s).*(" + words + ").*"), run.out() + run.err());
  }

  @Test
  void replaysEveryRunOfAReport(@TempDir Path folder) {
    Path report = folder.resolve("report.json");
    for (String file : List.of("docs/course/10-race/broken.hyn", "docs/examples/turnstile.json")) {
      Invocation check = Invocation.of("check", "--format", "json", file);
      List<JsonElement> findings = check.result(0).getAsJsonArray("findings").asList();
      assertEquals(
          1,
          Invocation.of(
                  "check",
                  "--format",
                  "json",
                  "-o",
                  report,
                  "docs/course/01-flows/broken.hyn",
                  file)
              .status());
      for (int i = 0; i < findings.size(); i++) {
        Invocation replay =
            Invocation.of("run", file, "--replay", report, "--finding", i + 1, "--format", "json");
        for (int run = 0; run < 2; run++) {
          assertEquals(
              findings.get(i).getAsJsonObject().getAsJsonArray("runs").get(run),
              played(replay, run).get("run"));
        }
      }
    }
  }

  @Test
  void aReplayTakesTheReportsConstantsAndNoticesAChangedProgram(@TempDir Path folder)
      throws IOException {
    Path program =
        Files.writeString(
            folder.resolve("p.hyn"), "const N = 0; secret h : 0..1; public l : 0..9; l := h * N;");
    Path report = folder.resolve("report.json");
    Invocation.of("check", "-D", "N=7", "--format", "json", "-o", report, program);
    assertTrue(Invocation.of("run", program, "--replay", report).out().contains("l = 7"));
    Files.writeString(program, Files.readString(program).replace("h * N", "N"));
    Invocation stale = Invocation.of("run", program, "--replay", report);
    assertEquals(2, stale.status());
    assertTrue(stale.err().contains("does not fit the program"), stale.err());
  }
}
