package dev.hyna.web;

import java.time.Duration;

/**
 * What the playground may spend.
 *
 * @param timeout for one check
 * @param megabytes the heap of one check
 * @param checks how many run at once
 * @param patience how long a client may take to send its request, or to accept a piece of the
 *     answer
 */
public record Limits(Duration timeout, int megabytes, int checks, Duration patience) {
  public static final Limits DEFAULT =
      new Limits(Duration.ofSeconds(30), 512, 2, Duration.ofSeconds(10));

  static final int REQUEST_BYTES = 1 << 20;

  /** How many more requests may wait for their turn; the next is refused. */
  static final int WAITING = 16;

  /** Loading and stepping have workers of their own, so that typing never waits for a check. */
  Limits forEditing() {
    return new Limits(Duration.ofSeconds(5), Math.min(megabytes, 256), 2, patience);
  }
}
