package hyna;

import java.util.*;
import java.util.function.*;

/**
 * One element so many times: what {@code emptyList}, {@code singletonList} and {@code nCopies}
 * give.
 */
public class Copies<E> extends Sequence<E> implements List<E>, RandomAccess, Shareable {
  /** What {@code nCopies} gives, which has other messages than the two shorter lists. */
  static final class Many<E> extends Copies<E> {
    Many(int length, E element) {
      super(length, element);
    }

    String describe(int index) {
      return "Index: " + index + ", Size: " + size();
    }

    int traits() {
      return Pipeline.SIZED;
    }

    void passedEnd(Iterator<E> cursor) {
      Machine.cut("an iterator of nCopies was asked for an element past the end");
    }

    public List<E> subList(int from, int to) {
      return new Many<E>(super.subList(from, to).size(), at(0));
    }
  }

  private final int length;
  private final E element;

  Copies(int length, E element) {
    super(new Object[0]);
    this.length = length;
    this.element = element;
  }

  String describe(int index) {
    return "Index: " + index + (length == 0 ? "" : ", Size: 1");
  }

  int traits() {
    return Pipeline.SIZED | Pipeline.DISTINCT;
  }

  public void forEach(Consumer<? super E> action) {
    action.getClass();
    super.forEach(action);
  }

  public int size() {
    return length;
  }

  E at(int index) {
    return element;
  }

  int checked(int index) {
    if (index < 0 || index >= length) {
      throw new IndexOutOfBoundsException(describe(index));
    }
    return index;
  }

  void admit(E added) {
    throw new UnsupportedOperationException();
  }

  public E set(int index, E other) {
    throw new UnsupportedOperationException();
  }

  public E remove(int index) {
    throw new UnsupportedOperationException();
  }

  /** The three classes of the JDK differ in which of the other changes throw. */
  void requireMutable() {
    Machine.cut("a list from emptyList, singletonList or nCopies was to be changed");
  }

  public void sort(Comparator<? super E> order) {
    if (length > 1) {
      requireMutable();
    }
  }

  public int indexOf(Object wanted) {
    return length > 0 && matches(wanted, element) ? 0 : -1;
  }

  public int lastIndexOf(Object wanted) {
    return contains(wanted) ? length - 1 : -1;
  }

  public int hashCode() {
    int own = length == 0 ? 0 : Objects.hashCode(element);
    int hash = 1;
    for (int i = 0; i < length; i++) {
      hash = 31 * hash + own;
    }
    return hash;
  }
}
