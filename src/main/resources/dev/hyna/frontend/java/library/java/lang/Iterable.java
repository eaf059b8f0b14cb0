package java.lang;

import java.util.*;
import java.util.function.*;

public interface Iterable<T> {
  default void forEach(Consumer<? super T> action) {
    Objects.requireNonNull(action);
    for (T element : this) {
      action.accept(element);
    }
  }
}
