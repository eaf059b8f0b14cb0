package java.util;

import java.util.function.*;

public interface Collection<E> {
  default <T> T[] toArray(IntFunction<T[]> maker) {
    return toArray(maker.apply(0));
  }
}
