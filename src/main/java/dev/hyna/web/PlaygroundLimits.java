package dev.hyna.web;

import java.time.Duration;
import java.util.Collections;
import java.util.List;

/**
 * What the playground may spend.
 *
 * @param timeout for one check
 * @param firstTry the processor time that a check may take before it joins the queue of long ones
 * @param killAfter how long after a check began its process is killed, should the timeout not end
 *     it
 * @param megabytes the heap of one check
 * @param checks how many run at once
 * @param patience how long a client may take to send its request, or to accept a piece of the
 *     answer
 */
public record PlaygroundLimits(
    Duration timeout,
    Duration firstTry,
    Duration killAfter,
    int megabytes,
    int checks,
    Duration patience) {
  /** Beyond the timeout, for explaining what was found just in time. */
  private static final Duration GRACE = Duration.ofSeconds(10);

  private static final Duration FIRST_TRY = Duration.ofSeconds(3);

  public static final PlaygroundLimits DEFAULT = of(Duration.ofSeconds(30), 512, 2);

  static final int REQUEST_BYTES = 1 << 20;

  /** How many more requests may wait for their turn; the next is refused. */
  static final int WAITING = 128;

  public static PlaygroundLimits of(Duration timeout, int megabytes, int checks) {
    return new PlaygroundLimits(
        timeout, FIRST_TRY, timeout.plus(GRACE), megabytes, checks, Duration.ofSeconds(10));
  }

  PlaygroundLimits forFirstTry() {
    return new PlaygroundLimits(
        timeout, firstTry, killAfter, Math.min(megabytes, 256), checks, patience);
  }

  /** Loading and stepping have workers of their own, so that typing never waits for a check. */
  PlaygroundLimits forEditing() {
    return of(
        Collections.max(List.of(Duration.ofSeconds(5), timeout.dividedBy(6))),
        Math.min(megabytes, 256),
        2);
  }
}
