package dev.hyna.frontend.hyn.typed;

import dev.hyna.frontend.hyn.syntax.Errors;
import dev.hyna.program.Type;
import dev.hyna.source.Limits;
import dev.hyna.source.Span;
import dev.hyna.work.Budget;

/**
 * Measures the depth and size of a program and its policies as calls and copies are written out,
 * and ends the load at a limit.
 */
public final class SizeMeter {
  private final Errors errors;
  private final Budget budget;
  private int depth;
  private long size;

  public SizeMeter(Errors errors, Budget budget) {
    this.errors = errors;
    this.budget = budget;
  }

  public void descend(int levels, Span span) {
    depth += levels;
    if (depth > Limits.NESTING.max()) {
      throw errors.stop(Limits.NESTING, span);
    }
  }

  public long size() {
    return size;
  }

  public void ascend(int levels) {
    depth -= levels;
  }

  public void grow(long amount, Span span) {
    size += amount;
    if (size > Limits.INLINED_SIZE.max()) {
      throw errors.stop(Limits.INLINED_SIZE, span);
    }
    budget.spend(amount);
  }

  /** The depth of a balanced binary tree with so many leaves. */
  public static int balancedDepth(int leaves) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(leaves - 1);
  }

  /** Wide bounds take memory, so they count towards the size too. */
  public void number(Type type, Span span) {
    int bits = Math.max(type.min().bitLength(), type.max().bitLength());
    if (bits > Limits.NUMBER_BITS.max()) {
      throw errors.stop(Limits.NUMBER_BITS, span);
    }
    grow(bits / 256, span);
  }
}
