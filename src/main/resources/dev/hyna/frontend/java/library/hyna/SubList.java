package hyna;

import java.util.*;

/** A part of a list, which can be read until the list changes its size. */
public final class SubList<E> extends Sequence<E> implements List<E> {
  private final Sequence<E> whole;
  private final int from;
  private final int to;
  private final int expected;

  SubList(Sequence<E> whole, int from, int to) {
    super(new Object[0]);
    this.whole = whole;
    this.from = from;
    this.to = to;
    expected = whole.row().changes;
  }

  Sequence<?> row() {
    return whole.row();
  }

  public int size() {
    row().requireUnchanged(expected);
    return to - from;
  }

  E at(int index) {
    return whole.at(from + index);
  }

  void admitSought(Object wanted) {
    whole.admitSought(wanted);
  }

  boolean isSought(Object wanted, E element) {
    return whole.isSought(wanted, element);
  }

  void requireMutable() {
    whole.requireMutable();
    Machine.refuse(
        "changing a list through `subList`", "change the list itself, or a copy of the part");
  }

  public Iterator<E> iterator() {
    size();
    return new Cursor() {
      public boolean hasNext() {
        return next < to - from;
      }
    };
  }
}
