package java.util.concurrent;

import hyna.*;
import java.util.*;
import java.util.function.*;

public class CopyOnWriteArrayList<E> extends LockedList<E> {
  public CopyOnWriteArrayList() {
    super(new ArrayList<>(), new Object());
  }

  public Iterator<E> iterator() {
    synchronized (lock) {
      return Collections.unmodifiableList(new ArrayList<>(list)).iterator();
    }
  }

  public void forEach(Consumer<? super E> action) {
    for (E element : this) {
      action.accept(element);
    }
  }
}
