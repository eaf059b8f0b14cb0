package dev.hyna.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;

class BatchTest {
  private static List<Report> run(List<String> names, BiFunction<Input, Budget, Report> check) {
    List<Report> reports = new ArrayList<>();
    List<Input> inputs = names.stream().map(name -> new Input(name, budget -> List.of())).toList();
    new Batch(inputs, check, Budget::unlimited, 2)
        .run(
            new Batch.Listener() {
              @Override
              public void finished(Report report) {
                reports.add(report);
              }

              @Override
              public void waiting(int index, Input input, Budget budget) {}
            });
    return reports;
  }

  private static Report answer(Input input, String reason, Budget budget) {
    return Report.stoppedBy(input.name(), new GaveUp(GaveUp.Why.WORK, reason), budget);
  }

  private static void await(CountDownLatch latch) {
    try {
      assertTrue(latch.await(60, TimeUnit.SECONDS));
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  @Test
  void reportsComeInOrderAlthoughTheFirstFinishesLast() {
    CountDownLatch others = new CountDownLatch(2);
    List<Report> reports =
        run(
            List.of("slow", "b", "c"),
            (input, budget) -> {
              if (input.name().equals("slow")) {
                await(others);
              }
              others.countDown();
              return answer(input, "done", budget);
            });
    assertEquals(
        List.of("slow done", "b done", "c done"),
        reports.stream().map(report -> report.file() + " " + report.reason()).toList());
  }

  @Test
  void aCheckThatRanShortOfMemoryInCompanyIsMadeAgainAlone() {
    CountDownLatch together = new CountDownLatch(2);
    AtomicInteger active = new AtomicInteger();
    List<Report> reports =
        run(
            List.of("a", "b"),
            (input, budget) -> {
              active.incrementAndGet();
              boolean first = together.getCount() > 0;
              together.countDown();
              await(together);
              Report report =
                  first
                      ? Report.stoppedBy(input.name(), new OutOfMemoryError(), budget)
                      : answer(input, "one of " + active.get(), budget);
              active.decrementAndGet();
              return report;
            });
    assertEquals(List.of("one of 1", "one of 1"), reports.stream().map(Report::reason).toList());
  }

  @Test
  void theFileAfterOneThatNeverFitsIsStillChecked() {
    List<Report> reports =
        run(
            List.of("huge", "small"),
            (input, budget) ->
                input.name().equals("huge")
                    ? Report.stoppedBy(input.name(), new OutOfMemoryError(), budget)
                    : answer(input, "done", budget));
    assertTrue(reports.get(0).reason().contains("memory"));
    assertEquals("done", reports.get(1).reason());
  }
}
