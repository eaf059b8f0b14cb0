package java.util;

import hyna.*;

/**
 * Draws by chance; with a seed other than the time, it follows the generator that Java specifies.
 */
public class Random {
  private final boolean seeded;
  private volatile long state;

  public Random() {
    seeded = false;
  }

  public Random(long seed) {
    seeded = !Machine.isTime(seed);
    state = seeded ? seed ^ 0x5DEECE66DL : 0;
  }

  private static long following(long state) {
    return (state * 0x5DEECE66DL + 11) & 0xFFFFFFFFFFFFL;
  }

  private int bits(int count) {
    long before =
        Machine.update(state, old -> true, old -> (old * 0x5DEECE66DL + 11) & 0xFFFFFFFFFFFFL);
    return (int) (following(before) >>> 48 - count);
  }

  static int below(int bound) {
    while (true) {
      int drawn = Machine.draw(bound);
      if (drawn < bound) {
        return drawn;
      }
    }
  }

  public int nextInt() {
    return seeded ? bits(32) : Machine.drawInt();
  }

  public int nextInt(int bound) {
    if (bound <= 0) {
      throw new IllegalArgumentException("bound must be positive");
    } else if (!seeded) {
      return below(bound);
    } else if ((bound & -bound) == bound) {
      return (int) ((long) bound * bits(31) >> 31);
    }
    while (true) {
      int drawn = bits(31);
      if (drawn - drawn % bound + (bound - 1) >= 0) {
        return drawn % bound;
      }
    }
  }

  public int nextInt(int origin, int bound) {
    if (origin >= bound) {
      throw new IllegalArgumentException("bound must be greater than origin");
    } else if (seeded || bound - origin < 0) {
      Machine.cut("nextInt with an origin is modelled only without a seed");
    }
    return origin + below(bound - origin);
  }

  public long nextLong() {
    return seeded ? ((long) bits(32) << 32) + bits(32) : Machine.drawLong();
  }

  public boolean nextBoolean() {
    return (seeded ? bits(1) : below(2)) != 0;
  }

  public double nextDouble() {
    return seeded
        ? (((long) bits(26) << 27) + bits(27)) / (double) (1L << 53)
        : Machine.drawFraction();
  }

  public void nextBytes(byte[] bytes) {
    int rest = 0;
    for (int i = 0; i < bytes.length; i++) {
      rest = !seeded ? below(256) : i % 4 == 0 ? nextInt() : rest >> 8;
      bytes[i] = (byte) rest;
    }
  }
}
