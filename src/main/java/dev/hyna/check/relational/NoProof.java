package dev.hyna.check.relational;

/** An attempt at an invariant has failed. That says nothing about the program. */
final class NoProof extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** What two runs could not be shown to agree on, in the user's words. */
  final String subject;

  /** A loop to treat otherwise in the next attempt, or -1. */
  final int loop;

  NoProof(String subject, int loop) {
    super(subject, null, false, false);
    this.subject = subject;
    this.loop = loop;
  }
}
