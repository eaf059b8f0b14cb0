package dev.hyna.check.driver;

import dev.hyna.check.Question;
import dev.hyna.program.Program;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.locks.LockSupport;

/**
 * Chooses the engine. Most programs are tiny, so listing worlds gets a short first try. Then the
 * BDDs start, and if they take long, listing starts again beside them on a second thread.
 *
 * <p>The race is judged by counted work, never by the clock: the engine that finishes first only
 * lowers the other's limit to what would still beat it. So the same input always has the same
 * winner.
 */
final class Portfolio {
  private static final long FIRST_TRY = 150_000;

  /** The symbolic work after which listing starts again. */
  private static final long HEAD_START = 10_000_000;

  /** A unit of listing takes about as long as this many symbolic units. */
  private static final long LISTING_COST = 1;

  private static final long STACK_BYTES = 512L << 20;
  private static final long WAIT_NANOS = 10_000_000;

  private Portfolio() {}

  static Attempt decide(Question question, boolean reduce, Budget budget) {
    if (question.program().form() != Program.Form.CODE) {
      return Attempt.explicit(question, reduce, budget);
    }
    Attempt first =
        Attempt.explicit(
            question,
            reduce,
            budget.limitedTo(FIRST_TRY + 16L * question.program().steps().size()));
    GaveUp failure = first.failure();
    if (failure == null || failure.isFinal()) {
      return first;
    }
    boolean listable = failure.why() != GaveUp.Why.UNSUPPORTED && !budget.hasWorkLimit();
    return better(
        listable ? race(question, reduce, budget) : Attempt.symbolic(question, reduce, budget),
        first);
  }

  private static Attempt race(Question question, boolean reduce, Budget budget) {
    Budget forBdds = budget.limitedTo(Long.MAX_VALUE);
    Budget forListing = budget.alongside();
    CompletableFuture<Attempt> symbolic = new CompletableFuture<>();
    CompletableFuture<Optional<Attempt>> explicit = new CompletableFuture<>();
    Runnable listing =
        () -> {
          while (forBdds.spentLately() < HEAD_START
              && !symbolic.isDone()
              && forListing.ended() == null) {
            LockSupport.parkNanos(WAIT_NANOS);
          }
          Attempt attempt =
              forListing.ended() == null ? Attempt.explicit(question, reduce, forListing) : null;
          if (attempt != null && attempt.failure() == null) {
            forBdds.lowerLimit(score(forListing));
          }
          explicit.complete(Optional.ofNullable(attempt));
        };
    Thread thread = new Thread(null, listing, "hyna-explicit", STACK_BYTES);
    thread.setDaemon(true);
    thread.setUncaughtExceptionHandler((unused, fault) -> explicit.completeExceptionally(fault));
    thread.start();
    try {
      Attempt bdds = Attempt.symbolic(question, reduce, forBdds);
      if (bdds.failure() == null && forBdds.spent() <= HEAD_START) {
        return bdds;
      }
      if (bdds.failure() == null) {
        forListing.lowerLimit((forBdds.spent() - HEAD_START) / LISTING_COST);
      }
      symbolic.complete(bdds);
      Attempt listed = explicit.join().orElse(bdds);
      return listed.failure() == null && score(forListing) < forBdds.spent()
          ? listed
          : better(bdds, listed);
    } catch (CompletionException e) {
      throw new IllegalStateException(e.getCause());
    } finally {
      forListing.cancel();
    }
  }

  private static long score(Budget listing) {
    return HEAD_START + LISTING_COST * listing.spent();
  }

  /** The first attempt, unless the other got further. */
  private static Attempt better(Attempt preferred, Attempt other) {
    GaveUp failure = preferred.failure();
    if (failure == null) {
      return preferred;
    }
    if (other.failure() == null) {
      return other;
    }
    return other.refutations().size() > preferred.refutations().size()
        ? new Attempt(other.reduction(), other.question(), other.evidence(), failure)
        : preferred;
  }
}
