package dev.hyna.check;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a check explored. Worlds are those of the program after reduction.
 *
 * @param worlds for the term engine, its states, each of which stands for many worlds
 * @param invariants sentences that say what a proof by induction rests on
 */
public record Statistics(String engine, BigInteger worlds, long slices, List<String> invariants) {
  public static final String TERMS = "terms";
  public static final Statistics NONE = new Statistics("none", BigInteger.ZERO, 0);

  public Statistics(String engine, BigInteger worlds, long slices) {
    this(engine, worlds, slices, List.of());
  }

  /** The sum of both, under the other's engine. */
  public Statistics plus(Statistics other) {
    return new Statistics(
        other.engine,
        worlds.add(other.worlds),
        slices + other.slices,
        Stream.concat(invariants.stream(), other.invariants.stream()).distinct().toList());
  }

  /** Whether the engine has been to every world, and so has met each deadlock and run error. */
  public boolean coversAllWorlds() {
    return engine.equals("explicit") || engine.equals("symbolic");
  }
}
