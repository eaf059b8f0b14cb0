package java.util;

import hyna.*;
import java.util.function.*;

public final class OptionalLong extends NumberOptional<Long> {
  OptionalLong(Optional<Long> boxed) {
    super(boxed);
  }

  public static OptionalLong empty() {
    return new OptionalLong(Optional.empty());
  }

  public static OptionalLong of(long value) {
    return new OptionalLong(Optional.of(value));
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
}
