package dev.hyna.frontend.hyn;

import dev.hyna.source.Limits;
import dev.hyna.source.Span;
import dev.hyna.work.Budget;

/** Holds the writing out of a program and its policies to the limits on depth and size. */
final class Meter {
  private final Errors errors;
  private final Budget budget;
  private int depth;
  private long size;

  Meter(Errors errors, Budget budget) {
    this.errors = errors;
    this.budget = budget;
  }

  void descend(int levels, Span span) {
    depth += levels;
    if (depth > Limits.NESTING.max()) {
      throw errors.stop(Limits.NESTING, span);
    }
  }

  long size() {
    return size;
  }

  void ascend(int levels) {
    depth -= levels;
  }

  void grow(long amount, Span span) {
    size += amount;
    if (size > Limits.INLINED_SIZE.max()) {
      throw errors.stop(Limits.INLINED_SIZE, span);
    }
    budget.spend(amount);
  }

  /** The depth of a balanced binary tree with so many leaves. */
  static int balancedDepth(int leaves) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(leaves - 1);
  }
}
