package java.util;

import hyna.*;
import java.util.function.*;

public final class OptionalDouble extends NumberOptional<Double> {
  OptionalDouble(Optional<Double> boxed) {
    super(boxed);
  }

  public static OptionalDouble empty() {
    return new OptionalDouble(Optional.empty());
  }

  public static OptionalDouble of(double value) {
    return new OptionalDouble(Optional.of(value));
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
}
