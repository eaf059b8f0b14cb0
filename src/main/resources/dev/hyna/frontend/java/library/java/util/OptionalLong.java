package java.util;

import hyna.*;
import java.util.function.*;

public final class OptionalLong implements Shareable {
  private final Optional<Long> boxed;

  OptionalLong(Optional<Long> boxed) {
    this.boxed = boxed;
  }

  public static OptionalLong empty() {
    return new OptionalLong(Optional.empty());
  }

  public static OptionalLong of(long value) {
    return new OptionalLong(Optional.of(value));
  }

  public boolean isPresent() {
    return boxed.isPresent();
  }

  public boolean isEmpty() {
    return boxed.isEmpty();
  }

  public long getAsLong() {
    return boxed.get();
  }

  public long orElseThrow() {
    return boxed.get();
  }

  public long orElse(long other) {
    return boxed.orElse(other);
  }

  public void ifPresent(LongConsumer action) {
    boxed.ifPresent(value -> action.accept(value));
  }

  public String toString() {
    return isEmpty() ? "OptionalLong.empty" : "OptionalLong[" + getAsLong() + "]";
  }
}
