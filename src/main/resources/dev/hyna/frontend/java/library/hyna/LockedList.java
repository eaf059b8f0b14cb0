package hyna;

import java.util.*;
import java.util.function.*;
import java.util.stream.*;

/** A list whose every method holds a lock. Iterating it is left to the subclass or the caller. */
public class LockedList<E> extends Bag<E> implements List<E> {
  final List<E> list;
  final Object lock;

  /** Without a lock of its own, it locks itself. */
  LockedList(List<E> list, Object lock) {
    this.list = list;
    this.lock = lock == null ? this : lock;
  }

  public Iterator<E> iterator() {
    return list.iterator();
  }

  public ListIterator<E> listIterator() {
    return list.listIterator();
  }

  public Stream<E> stream() {
    return list.stream();
  }

  public void forEach(Consumer<? super E> action) {
    synchronized (lock) {
      list.forEach(action);
    }
  }

  public boolean equals(Object other) {
    synchronized (lock) {
      return other == this || list.equals(other);
    }
  }

  public int size() {
    synchronized (lock) {
      return list.size();
    }
  }

  public boolean add(E element) {
    synchronized (lock) {
      return list.add(element);
    }
  }

  public void add(int index, E element) {
    synchronized (lock) {
      list.add(index, element);
    }
  }

  public E get(int index) {
    synchronized (lock) {
      return list.get(index);
    }
  }

  public E set(int index, E element) {
    synchronized (lock) {
      return list.set(index, element);
    }
  }

  public E remove(int index) {
    synchronized (lock) {
      return list.remove(index);
    }
  }

  public boolean remove(Object wanted) {
    synchronized (lock) {
      return list.remove(wanted);
    }
  }

  public boolean contains(Object wanted) {
    synchronized (lock) {
      return list.contains(wanted);
    }
  }

  public int indexOf(Object wanted) {
    synchronized (lock) {
      return list.indexOf(wanted);
    }
  }

  public boolean addAll(Collection<? extends E> others) {
    synchronized (lock) {
      return list.addAll(others);
    }
  }

  public void clear() {
    synchronized (lock) {
      list.clear();
    }
  }

  public void sort(Comparator<? super E> order) {
    synchronized (lock) {
      list.sort(order);
    }
  }

  public boolean removeIf(Predicate<? super E> test) {
    synchronized (lock) {
      return list.removeIf(test);
    }
  }

  <T> T[] copyInto(T[] given) {
    synchronized (lock) {
      return list.toArray(given);
    }
  }

  public String toString() {
    synchronized (lock) {
      return list.toString();
    }
  }

  public int hashCode() {
    synchronized (lock) {
      return list.hashCode();
    }
  }

  public int lastIndexOf(Object wanted) {
    synchronized (lock) {
      return list.lastIndexOf(wanted);
    }
  }

  public void replaceAll(UnaryOperator<E> function) {
    synchronized (lock) {
      list.replaceAll(function);
    }
  }

  boolean removeByMembership(Collection<?> others, boolean member) {
    synchronized (lock) {
      return member ? list.removeAll(others) : list.retainAll(others);
    }
  }
}
