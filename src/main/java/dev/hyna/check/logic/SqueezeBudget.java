package dev.hyna.check.logic;

/**
 * The work that all squeezes of one check may do together. One that fails leaves enough for the
 * easy ones after it.
 */
final class SqueezeBudget {
  private long left;
  private int failures;

  SqueezeBudget(long work) {
    this.left = work;
  }

  long share() {
    return failures == 0 ? left / 4 * 3 : left / (4L * failures);
  }

  void charge(long work, boolean decided) {
    left = Math.max(0, left - work);
    failures += decided ? 0 : 1;
  }
}
