package hyna;

import java.util.*;
import java.util.function.*;

/** A list that reads through to another, and cannot be changed itself. */
public final class ListView<E> extends Sequence<E> implements List<E> {
  private final IntSupplier length;
  private final IntFunction<E> element;
  private final boolean unmodifiable;

  ListView(IntSupplier length, IntFunction<E> element, boolean unmodifiable) {
    super(new Object[0]);
    this.length = length;
    this.element = element;
    this.unmodifiable = unmodifiable;
  }

  public int size() {
    return length.getAsInt();
  }

  E at(int index) {
    return element.apply(index);
  }

  void requireMutable() {
    if (unmodifiable) {
      throw new UnsupportedOperationException();
    }
    Machine.refuse(
        "changing a list through `subList`", "change the list itself, or a copy of the part");
  }

  public E set(int index, E element) {
    requireMutable();
    return null;
  }

  public void sort(Comparator<? super E> order) {
    requireMutable();
  }

  public Iterator<E> iterator() {
    int size = size();
    return new Cursor() {
      public boolean hasNext() {
        if (size() != size) {
          Machine.cut("the list behind a view changed while the view was iterated");
        }
        return super.hasNext();
      }
    };
  }
}
