package dev.hyna.behaviour;

import dev.hyna.program.Operator;
import dev.hyna.program.Type;
import java.math.BigInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Integers that depend on unknowns. A condition is such an integer that is always 0 or 1.
 *
 * @param <V> how they are represented
 */
interface Algebra<V> {
  /**
   * A secret's initial value, a value that is read, or a free choice.
   *
   * @param ordinal which element of an array, or which read
   * @param copy tells apart the unknowns of runs that are compared, from 0 to 7
   */
  record Unknown(String name, int ordinal, Type type, int copy) {}

  V number(BigInteger number);

  /** Any value of the unknown's type, and the same one each time it is asked for. */
  V unknown(Unknown unknown);

  /** Where the operator would cause a run error, the result is unspecified. */
  V binary(Operator operator, V left, V right);

  /** Its value if it plainly depends on no unknown, and otherwise null. */
  @Nullable BigInteger constant(V value);

  V choose(V condition, V then, V otherwise);

  V wrap(Type type, V value);

  /** Where some values of the unknowns of this copy satisfy the condition. */
  V exists(int copy, V condition);

  boolean isPossible(V condition);

  /** What each integer is worth under some values that satisfy the condition, if any do. */
  @Nullable Function<V, BigInteger> solve(V condition);

  default V number(long number) {
    return number(BigInteger.valueOf(number));
  }

  default V and(V left, V right) {
    return choose(left, right, number(0));
  }

  default V or(V left, V right) {
    return choose(left, number(1), right);
  }

  default V not(V condition) {
    return choose(condition, number(0), number(1));
  }

  default V without(V left, V right) {
    return choose(right, number(0), left);
  }
}
