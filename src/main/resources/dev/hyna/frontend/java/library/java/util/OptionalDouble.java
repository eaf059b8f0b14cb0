package java.util;

import hyna.*;
import java.util.function.*;

public final class OptionalDouble implements Shareable {
  private final Optional<Double> boxed;

  OptionalDouble(Optional<Double> boxed) {
    this.boxed = boxed;
  }

  public static OptionalDouble empty() {
    return new OptionalDouble(Optional.empty());
  }

  public static OptionalDouble of(double value) {
    return new OptionalDouble(Optional.of(value));
  }

  public boolean isPresent() {
    return boxed.isPresent();
  }

  public boolean isEmpty() {
    return boxed.isEmpty();
  }

  public double getAsDouble() {
    return boxed.get();
  }

  public double orElseThrow() {
    return boxed.get();
  }

  public double orElse(double other) {
    return boxed.orElse(other);
  }

  public void ifPresent(DoubleConsumer action) {
    boxed.ifPresent(value -> action.accept(value));
  }

  public String toString() {
    return isEmpty() ? "OptionalDouble.empty" : "OptionalDouble[" + getAsDouble() + "]";
  }
}
