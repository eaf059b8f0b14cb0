package dev.hyna.explain.replay;

import dev.hyna.program.Type;
import dev.hyna.program.Value;
import java.math.BigInteger;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The few values of a type that are worth trying where there are too many to try all. */
public final class SampleValues {
  private SampleValues() {}

  /** The plainest first. */
  public static List<Value> of(Type type) {
    BigInteger plain = type.defaultValue().number();
    Set<Value> values = new LinkedHashSet<>();
    for (BigInteger number :
        List.of(
            plain, plain.add(BigInteger.ONE), plain.add(BigInteger.TWO), type.max(), type.min())) {
      if (type.contains(number)) {
        values.add(type.valueOf(number));
      }
    }
    return List.copyOf(values);
  }
}
