package dev.hyna.repair;

import java.util.Set;

/**
 * A proposed change of a program's text.
 *
 * @param clause what it does, as an order that begins in lower case
 * @param text the whole program after it
 * @param wiped the names of the variables whose last values it may change
 */
record Edit(Technique technique, String clause, String text, Set<String> wiped) {
  /** Of two repairs of one size, the one with the earlier technique is offered first. */
  enum Technique {
    WIPE,
    ATOMIC,
    LOCK,
    EXPRESSION,
    MOVE,
    WAIT,
    ORDER,
    PAD,
    RELEASE
  }
}
