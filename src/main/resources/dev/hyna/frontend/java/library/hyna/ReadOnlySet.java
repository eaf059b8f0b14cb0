package hyna;

import java.util.*;

/** What {@code Collections.unmodifiableSet} and {@code Set.of} give. */
public class ReadOnlySet<E> extends ReadOnly<E> implements Set<E> {
  ReadOnlySet(Set<? extends E> source) {
    super(source);
  }

  public boolean equals(Object other) {
    return other == this || source.equals(other);
  }

  public int hashCode() {
    return source.hashCode();
  }
}
