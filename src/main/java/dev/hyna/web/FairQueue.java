package dev.hyna.web;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * Lets a fixed number of requests work at once, first come, first served. A fair semaphore would
 * not do: a request that wakes to tell its client how it stands would lose its place.
 */
final class FairQueue {
  /** Hears how many requests wait before this one, and throws to give up the place. */
  interface Waiter {
    void waiting(int ahead) throws IOException;
  }

  private final int working;
  private final int waiting;

  /** In order of arrival. The first ones work. */
  private final List<Object> tickets = new ArrayList<>();

  FairQueue(int working, int waiting) {
    this.working = working;
    this.waiting = waiting;
  }

  /** Takes a place, unless the queue is full. Whoever gets one must {@link #leave}. */
  synchronized boolean enter(Object ticket) {
    return tickets.size() < working + waiting && tickets.add(ticket);
  }

  /** Returns once it is the ticket's turn. */
  void await(Object ticket, Duration pulse, Waiter waiter)
      throws IOException, InterruptedException {
    for (int ahead = ahead(ticket, 0); ahead >= 0; ahead = ahead(ticket, pulse.toMillis())) {
      waiter.waiting(ahead);
    }
  }

  private synchronized int ahead(Object ticket, long millis) throws InterruptedException {
    long deadline = System.nanoTime() + millis * 1_000_000;
    for (long left = millis; tickets.indexOf(ticket) >= working && left > 0; ) {
      wait(left);
      left = (deadline - System.nanoTime()) / 1_000_000;
    }
    return tickets.indexOf(ticket) - working;
  }

  synchronized void leave(Object ticket) {
    tickets.remove(ticket);
    notifyAll();
  }
}
