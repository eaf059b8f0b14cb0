package java.util.concurrent;

import hyna.*;
import java.util.*;

public class ConcurrentLinkedQueue<E> extends SharedQueue<E> {
  public ConcurrentLinkedQueue() {
    super(Integer.MAX_VALUE);
  }

  /** Adds none of the elements if one is null. */
  public boolean addAll(Collection<? extends E> others) {
    return super.addAll(others == this ? others : List.copyOf(others));
  }
}
