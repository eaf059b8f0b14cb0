package dev.hyna.program;

import java.math.BigInteger;
import java.util.List;

/**
 * The weights of a random draw. {@code flip(2, 3)} weighs false with 1 and true with 2. Each weight
 * is positive, so where probabilities do not matter a draw is a plain unlabelled read.
 *
 * @param weights one for each value of the type, in order; none if all are equally likely
 */
public record Odds(List<BigInteger> weights) {
  public static final Odds UNIFORM = new Odds(List.of());

  public Odds {
    weights = List.copyOf(weights);
    if (weights.stream().anyMatch(weight -> weight.signum() <= 0)) {
      throw new IllegalArgumentException("a weight must be positive: " + weights);
    }
  }

  /** The value has this weight out of {@link #total}. */
  public BigInteger weight(Type type, Value value) {
    return weights.isEmpty()
        ? BigInteger.ONE
        : weights.get(value.number().subtract(type.min()).intValueExact());
  }

  public BigInteger total(Type type) {
    return weights.isEmpty()
        ? type.size()
        : weights.stream().reduce(BigInteger.ZERO, BigInteger::add);
  }
}
