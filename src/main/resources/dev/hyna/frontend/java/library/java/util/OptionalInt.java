package java.util;

import hyna.*;
import java.util.function.*;

public final class OptionalInt implements Shareable {
  private final Optional<Integer> boxed;

  OptionalInt(Optional<Integer> boxed) {
    this.boxed = boxed;
  }

  public static OptionalInt empty() {
    return new OptionalInt(Optional.empty());
  }

  public static OptionalInt of(int value) {
    return new OptionalInt(Optional.of(value));
  }

  public boolean isPresent() {
    return boxed.isPresent();
  }

  public boolean isEmpty() {
    return boxed.isEmpty();
  }

  public int getAsInt() {
    return boxed.get();
  }

  public int orElseThrow() {
    return boxed.get();
  }

  public int orElse(int other) {
    return boxed.orElse(other);
  }

  public void ifPresent(IntConsumer action) {
    boxed.ifPresent(value -> action.accept(value));
  }

  public String toString() {
    return isEmpty() ? "OptionalInt.empty" : "OptionalInt[" + getAsInt() + "]";
  }
}
