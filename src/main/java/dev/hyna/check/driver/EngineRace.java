package dev.hyna.check.driver;

import dev.hyna.check.Engine;
import dev.hyna.check.Evidence;
import dev.hyna.check.Question;
import dev.hyna.check.Statistics;
import dev.hyna.check.Violation;
import dev.hyna.check.reduce.Reduction;
import dev.hyna.work.Budget;
import dev.hyna.work.DeepStack;
import dev.hyna.work.GaveUp;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Runs engines side by side on one question, each on a thread, until one has answered it.
 *
 * <p>The race is judged by counted work, never by the clock, so the same input always has the same
 * outcome. Each engine has a <i>time</i>: its start, plus the work that it has done. An engine that
 * finishes moves the <i>deadline</i> to its time. The others run on until they pass the deadline,
 * and whatever they did after it is ignored.
 */
final class EngineRace {

  private static final long MILLIS_BETWEEN_LOOKS = 10;

  /** The time that an engine gets to end by itself, with its warnings, once all is refuted. */
  private static final long WIND_UP = 200_000;

  /**
   * An engine's place in a race.
   *
   * @param speed how many units of its work make one unit of time, about a tenth of a microsecond
   * @param start the time at which it joins in
   * @param limit the time that it may take
   */
  record Entry(Engine engine, int speed, long start, long limit) {
    static final long NO_LIMIT = Long.MAX_VALUE / 64;

    Entry(Engine engine, int speed) {
      this(engine, speed, 0, NO_LIMIT);
    }

    Entry from(long time) {
      return new Entry(engine, speed, time, limit);
    }

    Entry forAtMost(long time) {
      return new Entry(engine, speed, start, time);
    }
  }

  private record Sighting(long time, Violation violation, Statistics statistics) {}

  private final List<Lane> lanes = new ArrayList<>();
  private final Question question;
  private final Budget budget;
  private final long patience;
  private final int refutable;
  private final GaveUp outOfPatience;
  private long deadline;

  /**
   * @param patience the time that the search goes on for once a property is refuted
   */
  EngineRace(Question question, long patience, Budget budget) {
    this.question = question;
    this.budget = budget;
    this.patience = question.firstOnly() ? WIND_UP : patience;
    this.refutable = Portfolio.refutable(question.properties(), question.program()).size();
    this.deadline = Math.min(budget.workLeft(), Entry.NO_LIMIT);
    this.outOfPatience =
        new GaveUp(
            GaveUp.Why.WORK,
            "the search for more findings stopped after "
                + patience / 1_000_000
                + " million units of work, so others or shorter ones may exist;"
                + " an engine named with --engine searches to the end");
  }

  void enter(Entry entry, Reduction reduction) {
    lanes.add(new Lane(entry, reduction));
  }

  /** The attempts in the order of their entries, of which at most one is complete. */
  List<Attempt> run(boolean isRefuted) {

    lowerDeadline(isRefuted ? patience : deadline);
    List<CompletableFuture<Void>> others =
        lanes.stream()
            .skip(1)
            .map(lane -> CompletableFuture.runAsync(lane, task -> DeepStack.thread(task).start()))
            .toList();
    try {
      lanes.get(0).run();
      others.forEach(CompletableFuture::join);
    } finally {
      lanes.forEach(lane -> lane.share.cancel());
    }
    budget.charge(Math.min(deadline, lanes.stream().mapToLong(Lane::time).max().orElseThrow()));

    GaveUp late =
        isRefuted || lanes.stream().anyMatch(Lane::hasRefuted) ? outOfPatience : Budget.outOfWork();
    List<Attempt> attempts = new ArrayList<>();
    for (Lane lane : lanes) {
      Attempt attempt = lane.attempt;
      boolean counts =
          attempt != null
              && lane.time() <= deadline
              && attempts.stream().noneMatch(Attempt::isComplete);
      attempts.add(counts ? attempt : lane.upToDeadline(late));
    }
    return attempts;
  }

  private synchronized void lowerDeadline(long time) {
    deadline = Math.min(deadline, time);
    for (Lane lane : lanes) {
      long left = Math.min(deadline - lane.entry.start(), lane.entry.limit());
      lane.share.lowerLimit((left + 1) * lane.entry.speed() - 1);
    }
    notifyAll();
  }

  /** Waits until the race has come to the lane's start. False if it is over by then. */
  private synchronized boolean awaitStart(Lane lane) {
    long start = lane.entry.start();
    while (start <= deadline && lane.share.ended() == null) {
      List<Lane> ahead =
          lanes.stream().filter(other -> other.entry.start() < start && !other.hasEnded).toList();
      if (ahead.isEmpty()
          || ahead.stream()
              .anyMatch(other -> other.timeAfter(other.share.spentLately()) >= start)) {
        return true;
      }
      try {
        wait(MILLIS_BETWEEN_LOOKS);
      } catch (InterruptedException e) {
        budget.cancel();
      }
    }
    return start <= deadline;
  }

  private final class Lane implements Runnable {
    private final Entry entry;
    private final Reduction reduction;
    private final Budget share;
    private final Question reduced;
    private final Evidence evidence;
    private final List<Sighting> sightings = new ArrayList<>();
    private @Nullable Attempt attempt;
    private volatile boolean hasEnded;

    /** How many findings there can still be. Without actions, the actions rule gives none. */
    private long possibleFindings;

    Lane(Entry entry, Reduction reduction) {
      this.entry = entry;
      this.reduction = reduction;
      this.share = budget.alongside().withMemory(budget.memoryLimit() / (lanes.isEmpty() ? 1 : 2));
      this.reduced = question.about(reduction.program());
      this.evidence = new Evidence(reduced, this::sighted);
      this.possibleFindings = refutable;
    }

    @Override
    public void run() {
      long end = -1; // An internal error ends the race at once.
      try {
        if (awaitStart(this)) {
          attempt = new Attempt(reduction, evidence, decide());
        }
        end = attempt != null && attempt.isComplete() ? time() : Entry.NO_LIMIT;
      } finally {
        hasEnded = true;
        lowerDeadline(end);
      }
    }

    private @Nullable GaveUp decide() {
      try {
        share.poll();
        entry.engine().decide(reduced, share, evidence);
        return null;
      } catch (GaveUp e) {
        return e;
      } catch (OutOfMemoryError e) {
        return share.outOfMemory();
      }
    }

    private void sighted(Violation violation) {
      sightings.add(new Sighting(time(), violation, evidence.statistics()));
      if (violation.refutes()) {
        budget
            .progress()
            .setLeak(violation.part() == null ? "actions deterministic" : violation.part().text());
        // No history is shorter than the empty one.
        possibleFindings -= violation.history().isEmpty() ? 1 : 0;
        lowerDeadline(time() + (possibleFindings == 0 && lanes.size() > 1 ? WIND_UP : patience));
      }
    }

    long time() {
      return timeAfter(share.spent());
    }

    long timeAfter(long work) {
      return entry.start() + work / entry.speed();
    }

    boolean hasRefuted() {
      return sightings.stream()
          .anyMatch(seen -> seen.time() <= deadline && seen.violation().refutes());
    }

    /** The violations that it had found by the deadline. Its other notes have no time. */
    Attempt upToDeadline(GaveUp late) {
      if (lanes.size() == 1 && attempt != null) {
        // With no rival, where it stopped did not depend on the clock.
        return attempt.failure() != null && late.equals(outOfPatience)
            ? new Attempt(reduction, evidence, late)
            : attempt;
      }
      Evidence early = new Evidence(reduced);
      for (Sighting sighting : sightings) {
        if (sighting.time() <= deadline) {
          early.violated(sighting.violation());
          early.explored(sighting.statistics());
        }
      }
      return new Attempt(reduction, early, late);
    }
  }
}
