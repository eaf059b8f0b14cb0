package java.util;

import hyna.*;
import java.util.function.*;

public final class OptionalInt extends NumberOptional<Integer> {
  OptionalInt(Optional<Integer> boxed) {
    super(boxed);
  }

  public static OptionalInt empty() {
    return new OptionalInt(Optional.empty());
  }

  public static OptionalInt of(int value) {
    return new OptionalInt(Optional.of(value));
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
}
