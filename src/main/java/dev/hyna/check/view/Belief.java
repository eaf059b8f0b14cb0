package dev.hyna.check.view;

import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** The states that a view may have led to, each with a positive weight. */
public record Belief(Map<ChainState, BigFraction> weights) {
  public static Belief of(ChainState state) {
    return new Belief(Map.of(state, BigFraction.ONE));
  }

  public BigFraction mass() {
    return weights.values().stream().reduce(BigFraction::add).orElse(BigFraction.ZERO);
  }

  public Belief times(BigFraction factor) {
    if (factor.equals(BigFraction.ONE)) {
      return this;
    }
    Map<ChainState, BigFraction> scaled = new LinkedHashMap<>(weights);
    scaled.replaceAll((state, weight) -> weight.multiply(factor));
    return new Belief(scaled);
  }

  /** The same proportions, with a mass of one. */
  public Belief normalized() {
    return times(mass().reciprocal());
  }

  /** A map's own hash is a sum, which would be the same for all ways to share out some weights. */
  @Override
  public int hashCode() {
    int hash = 0;
    for (Map.Entry<ChainState, BigFraction> entry : weights.entrySet()) {
      hash += entry.getKey().hashCode() * (2 * entry.getValue().hashCode() + 1);
    }
    return hash;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Belief that && weights.equals(that.weights);
  }
}
