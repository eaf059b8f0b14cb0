package hyna;

import java.util.*;

/** An optional primitive, as an optional box {@code N}. */
public abstract class NumberOptional<N> implements Shareable {
  final Optional<N> boxed;

  NumberOptional(Optional<N> boxed) {
    this.boxed = boxed;
  }

  public boolean isPresent() {
    return boxed.isPresent();
  }

  public boolean isEmpty() {
    return boxed.isEmpty();
  }

  public String toString() {
    return getClass().getSimpleName() + (isEmpty() ? ".empty" : "[" + boxed.get() + "]");
  }
}
