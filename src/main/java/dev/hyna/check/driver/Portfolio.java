package dev.hyna.check.driver;

import dev.hyna.check.Question;
import dev.hyna.kripke.Inputs;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.program.Program;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.locks.LockSupport;

/**
 * Chooses the engine. Most programs are tiny, so listing worlds gets a short first try. Then the
 * BDDs start, and if they take long, {@link SingleRun}, a {@link Probe} and then listing start
 * beside them on a second thread.
 *
 * <p>The race is judged by counted work, never by the clock: the engine that finishes first only
 * lowers the other's limit to what would still beat it. So the same input always has the same
 * winner.
 */
final class Portfolio {
  /** So many units of listing take about as long as one symbolic unit. */
  private static final long LISTING_SPEED = 3;

  /** A sequential program with no more initial worlds, and no reads, has only so many runs. */
  private static final int FEW_RUNS = 16;

  private static final long STACK_BYTES = 512L << 20;
  private static final long WAIT_NANOS = 10_000_000;

  /**
   * The second thread's best attempt, and the symbolic work below which a complete symbolic one
   * beats it.
   */
  private record Rival(Attempt attempt, long score) {}

  private final Question question;
  private final boolean reduce;
  private final Pacing pacing;
  private final long headStart;
  private final Budget forBdds;
  private final Budget beside;
  private final Budget forListing;
  private volatile boolean bddsEnded;

  private Portfolio(
      Question question, Program reduced, boolean reduce, Pacing pacing, Budget budget) {
    this.question = question;
    this.pacing = pacing;
    this.reduce = reduce;
    this.headStart = hasFewRuns(reduced) ? 0 : pacing.headStart();
    this.forBdds = budget.limitedTo(Long.MAX_VALUE);
    this.beside = budget.alongside();
    this.forListing = beside.limitedTo(Long.MAX_VALUE);
  }

  static Attempt decide(Question question, boolean reduce, Pacing pacing, Budget budget) {
    if (question.program().form() != Program.Form.CODE) {
      return Attempt.explicit(question, reduce, Inputs.ALL, budget);
    }
    Attempt first =
        Attempt.explicit(
            question, reduce, Inputs.ALL, budget.limitedTo(pacing.firstTry(question.program())));
    GaveUp failure = first.failure();
    if (failure == null || failure.isFinal()) {
      return first;
    }
    // Whoever set a limit on work wants a quick answer, and a second thread's work would not count
    // against it.
    return better(
        budget.hasWorkLimit()
            ? Attempt.symbolic(question, reduce, budget)
            : new Portfolio(question, first.question().program(), reduce, pacing, budget).race(),
        first);
  }

  /** Sets of worlds gain little on a few long runs, so there listing need not wait. */
  private static boolean hasFewRuns(Program program) {
    double starts =
        program.arbitrary().stream()
            .mapToDouble(secret -> Math.pow(secret.type().size().doubleValue(), secret.length()))
            .reduce(1, (a, b) -> a * b);
    return starts <= FEW_RUNS
        && program.threads().size() == 1
        && program.steps().stream().allMatch(step -> step.input() == null);
  }

  private Attempt race() {
    CompletableFuture<Optional<Rival>> second =
        CompletableFuture.supplyAsync(
            this::compete,
            task -> {
              Thread thread = new Thread(null, task, "hyna-explicit", STACK_BYTES);
              thread.setDaemon(true);
              thread.start();
            });
    try {
      Attempt bdds = Attempt.symbolic(question, reduce, forBdds);
      if (bdds.isComplete() && forBdds.spent() <= headStart) {
        return bdds;
      }
      if (bdds.isComplete()) {
        forListing.lowerLimit((forBdds.spent() - headStart) * LISTING_SPEED);
      }
      bddsEnded = true;
      Rival rival = second.join().orElse(null);
      if (rival == null) {
        return bdds;
      }
      return rival.score() < forBdds.spent() ? rival.attempt() : better(bdds, rival.attempt());
    } catch (CompletionException e) {
      throw new IllegalStateException(e.getCause());
    } finally {
      beside.cancel();
    }
  }

  private Optional<Rival> compete() {
    while (forBdds.spentLately() < headStart && !bddsEnded && forListing.ended() == null) {
      LockSupport.parkNanos(WAIT_NANOS);
    }
    if (forListing.ended() != null) {
      return Optional.empty();
    }
    Attempt argued = SingleRun.prove(question, reduce, beside);
    if (argued != null) {
      forBdds.lowerLimit(pacing.headStart());
      return Optional.of(new Rival(argued, pacing.headStart()));
    }
    Attempt probed = Probe.run(question, reduce, beside);
    Attempt listed = Attempt.explicit(question, reduce, Inputs.ALL, forListing);
    GaveUp failure = listed.failure();
    long score = headStart + forListing.spent() / LISTING_SPEED;
    Rival rival;
    if (failure == null) {
      rival = new Rival(listed, score);
    } else if ((failure.why() == GaveUp.Why.UNSUPPORTED || failure.why() == GaveUp.Why.MEMORY)
        && !probed.refutations().isEmpty()) {
      rival =
          new Rival(
              probed.endedBy(
                  new GaveUp(
                      GaveUp.Why.WORK,
                      "the findings come from a few values of each wide input, since the full search"
                          + " took too long; others, or shorter ones, may exist, and --engine symbolic searches to the end")),
              question.firstOnly() || refutesEveryPart(probed)
                  ? score
                  : Math.max(score, pacing.patience()));
    } else {
      rival = new Rival(better(listed, probed), Long.MAX_VALUE);
    }
    forBdds.lowerLimit(rival.score());
    return Optional.of(rival);
  }

  private boolean refutesEveryPart(Attempt attempt) {
    return attempt.refutations().stream().filter(violation -> violation.part() != null).count()
        == question.policies().stream()
            .flatMap(PolicyAutomaton::parts)
            .filter(part -> part.determinism() != null)
            .count();
  }

  /** The first attempt, unless the other got further. */
  private static Attempt better(Attempt preferred, Attempt other) {
    if (preferred.isComplete() || other.isComplete()) {
      return preferred.isComplete() ? preferred : other;
    }
    if (other.refutations().size() <= preferred.refutations().size()) {
      return preferred;
    }
    GaveUp failure = preferred.failure();
    return failure == null ? other : other.endedBy(failure);
  }
}
