package dev.hyna.repair;

import java.util.Set;

/**
 * A proposed change of a program's text.
 *
 * @param clause what it does, as an order that begins in lower case
 * @param text the whole program after it
 * @param wiped the names of the variables whose last values it may change
 */
record Edit(Technique technique, String clause, String text, Set<String> wiped, Keeps keeps) {
  /**
   * This edit as a wipe of these variables.
   *
   * @param isUnread whether no run can read what it stores
   */
  Edit wiping(Set<String> names, boolean isUnread) {
    return new Edit(technique, clause, text, names, isUnread ? Keeps.ALL_RUNS : Keeps.NOTHING);
  }

  /** What is known from the kind of edit alone, wiped variables aside. */
  enum Keeps {
    /** The edited program has the same runs, but for steps that change nothing. */
    ALL_RUNS,
    /** Each of its runs is a run of the original, but for steps that change nothing. */
    SOME_RUNS,
    NOTHING
  }

  /** Of two repairs of one size, the one with the earlier technique is offered first. */
  enum Technique {
    WIPE(Keeps.NOTHING),
    ATOMIC(Keeps.SOME_RUNS),
    LOCK(Keeps.SOME_RUNS),
    EXPRESSION(Keeps.NOTHING),
    MOVE(Keeps.NOTHING),
    WAIT(Keeps.SOME_RUNS),
    ORDER(Keeps.SOME_RUNS),
    PAD(Keeps.ALL_RUNS),
    RELEASE(Keeps.NOTHING);

    final Keeps keeps;

    Technique(Keeps keeps) {
      this.keeps = keeps;
    }
  }
}
