package dev.hyna.check;

import java.math.BigInteger;

/** What a check explored. Worlds are those of the program after reduction. */
public record Statistics(String engine, BigInteger worlds, long slices) {
  public static final Statistics NONE = new Statistics("none", BigInteger.ZERO, 0);
}
