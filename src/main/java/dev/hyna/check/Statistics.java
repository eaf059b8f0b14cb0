package dev.hyna.check;

import java.math.BigInteger;

/** What a check explored. Worlds are those of the program after reduction. */
public record Statistics(String engine, BigInteger worlds, long slices) {
  public static final Statistics NONE = new Statistics("none", BigInteger.ZERO, 0);

  /** Of a proof that the actions fix the run, for which no world is looked at. */
  public static final Statistics UNSEARCHED = new Statistics("dependence", BigInteger.ZERO, 0);

  public boolean isUnsearched() {
    return engine.equals(UNSEARCHED.engine);
  }

  /** Whether the engine has been to every world, and so has met each deadlock and run error. */
  public boolean coversAllWorlds() {
    return engine.equals("explicit") || engine.equals("symbolic");
  }
}
