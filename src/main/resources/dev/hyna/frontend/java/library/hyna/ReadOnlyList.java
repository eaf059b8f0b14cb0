package hyna;

import java.util.*;
import java.util.function.*;

/** What {@code Collections.unmodifiableList} gives. */
public final class ReadOnlyList<E> extends ReadOnly<E> implements List<E> {
  private final List<E> list;

  ReadOnlyList(List<? extends E> source) {
    super(source);
    list = (List<E>) source;
  }

  public E get(int index) {
    return list.get(index);
  }

  public int indexOf(Object wanted) {
    return list.indexOf(wanted);
  }

  public int lastIndexOf(Object wanted) {
    return list.lastIndexOf(wanted);
  }

  public List<E> subList(int from, int to) {
    return new ReadOnlyList<>(list.subList(from, to));
  }

  public boolean equals(Object other) {
    return other == this || list.equals(other);
  }

  public int hashCode() {
    return list.hashCode();
  }

  public E set(int index, E element) {
    throw new UnsupportedOperationException();
  }

  public void add(int index, E element) {
    requireMutable();
  }

  public E remove(int index) {
    throw new UnsupportedOperationException();
  }

  public void sort(Comparator<? super E> order) {
    requireMutable();
  }

  public void replaceAll(UnaryOperator<E> function) {
    requireMutable();
  }

  public ListIterator<E> listIterator() {
    return new ListReader();
  }

  private final class ListReader extends Reader implements ListIterator<E> {
    ListReader() {
      super(list.listIterator());
    }

    public int nextIndex() {
      return ((ListIterator<E>) all).nextIndex();
    }

    public void set(E element) {
      requireMutable();
    }

    public void add(E element) {
      requireMutable();
    }
  }
}
