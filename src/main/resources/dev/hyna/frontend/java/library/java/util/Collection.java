package java.util;

import hyna.*;
import java.util.function.*;
import java.util.stream.*;

public interface Collection<E> {
  default Stream<E> stream() {
    return new Pipeline<>(
        sink -> {
          for (E element : this) {
            if (!sink.test(element)) {
              return false;
            }
          }
          return true;
        },
        () -> size());
  }

  default boolean removeIf(Predicate<? super E> test) {
    Objects.requireNonNull(test);
    boolean changed = false;
    for (Iterator<E> all = iterator(); all.hasNext(); ) {
      if (test.test(all.next())) {
        all.remove();
        changed = true;
      }
    }
    return changed;
  }

  default <T> T[] toArray(IntFunction<T[]> maker) {
    return toArray(maker.apply(0));
  }
}
