package dev.hyna.report.html;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.analysis.Report;
import dev.hyna.report.html.TimelineView.Run;
import dev.hyna.report.html.TimelineView.Word;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class TimelineViewTest {
  private static TimelineView timeline(Report report) {
    return ResultView.of(report).findings().get(0).timeline();
  }

  private static Word failingWord(TimelineView timeline, int run) {
    int slice = timeline.slices().stream().map(TimelineView.Slice::failing).toList().indexOf(true);
    return timeline.runs().get(run).words().get(0).get(slice);
  }

  /** Dropping repeats from each slice's row of values must give the word beneath it. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "core/race.hyn",
        "core/window.hyn",
        "core/released-late.hyn",
        "core/joint-order.hyn",
        "core/internal-timing.hyn"
      })
  void eachWordIsItsRowWithoutStutter(String path) {
    List<FindingView> findings = ResultView.of(Reports.checkCase(path)).findings();
    assertFalse(findings.isEmpty());
    for (FindingView finding : findings) {
      TimelineView timeline = finding.timeline();
      for (Run run : timeline.runs()) {
        for (int row = 0; row < timeline.rows().size(); row++) {
          for (int slice = 0; slice < timeline.slices().size(); slice++) {
            Word word = run.words().get(row).get(slice);
            if (word != null) {
              assertEquals(spelled(timeline, run, row, slice), word.letters());
            }
          }
        }
      }
    }
  }

  private static List<String> spelled(TimelineView timeline, Run run, int row, int slice) {
    List<String> letters = new ArrayList<>();
    for (int column = 0; column < timeline.columns().size(); column++) {
      String value = run.frames().get(column).values().get(row);
      boolean stutters =
          !timeline.rows().get(row).channel()
              && !letters.isEmpty()
              && letters.get(letters.size() - 1).equals(value);
      if (timeline.columns().get(column).slice() == slice && !value.isEmpty() && !stutters) {
        letters.add(value);
      }
    }
    return letters;
  }

  @Test
  void aStepThatBothRunsTakeSharesItsColumn() {
    TimelineView timeline =
        timeline(
            Reports.check(
                "a.hyn",
                "secret h : bool; public l : u8; var t : u8; if (h) { t := 1; t := 2; } else { t := 3; } l := t;"));
    Set<List<String>> steps = new HashSet<>();
    for (Run run : timeline.runs()) {
      steps.add(
          run.frames().stream()
              .map(frame -> frame.step() == null ? "" : frame.step().text())
              .toList());
    }
    assertEquals(
        Set.of(
            List.of("", "if (h)", "", "t := 1", "t := 2", "l := t"),
            List.of("", "if (h)", "t := 3", "", "", "l := t")),
        steps);
  }

  @Test
  void aWordThatStopsShortIsMarkedAtItsEnd() {
    TimelineView timeline =
        timeline(Reports.check("a.hyn", "secret h : bool; public l : bool; if (h) { l := true; }"));
    assertEquals(
        Set.of(new Word(List.of("false"), 1), new Word(List.of("false", "true"), 1)),
        Set.of(failingWord(timeline, 0), failingWord(timeline, 1)));
    assertEquals(2, timeline.leak());
  }

  @Test
  void longRunsAreCutAroundTheDifferenceAndSaySo() {
    Report report = Reports.check("a.hyn", Reports.LONG_RUNS);
    TimelineView timeline = timeline(report);
    int steps = report.findings().get(0).runs().get(0).execution().transitions().size();
    int omitted = timeline.columns().stream().mapToInt(TimelineView.Column::omitted).sum();
    long shown =
        timeline.runs().get(0).frames().stream().filter(frame -> frame.step() != null).count();
    assertTrue(shown < 400);
    assertEquals(steps, shown + omitted);
    assertTrue(timeline.cuts().get(0).startsWith(omitted + " steps are left out"));
    Set<String> differing = new HashSet<>();
    for (int run = 0; run < 2; run++) {
      Word word = failingWord(timeline, run);
      assertEquals("999", word.letters().get(word.differs() - 1));
      assertEquals(
          word.letters().get(word.differs()),
          timeline.runs().get(run).frames().get(timeline.leak()).values().get(0));
      differing.add(word.letters().get(word.differs()));
    }
    assertEquals(Set.of("0", "1"), differing);
  }

  @Test
  void ofManyTracksTheFailingOneIsShownAndTheRestCounted() {
    TimelineView timeline =
        timeline(Reports.check("a.hyn", "secret h : bool; public a[200] : bool; a[150] := h;"));
    assertEquals("a[150]", timeline.rows().get(0).name());
    assertEquals(
        List.of(
            "Only 16 of the 200 watched tracks are shown.",
            "Only 128 of the 201 variables are shown."),
        timeline.cuts());
    assertTrue(
        timeline.variables().stream().anyMatch(variable -> variable.name().equals("a[150]")));
  }
}
