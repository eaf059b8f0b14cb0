package hyna;

import java.util.*;
import java.util.function.*;
import java.util.stream.*;

/** A collection that reads through to another, and cannot be changed itself. */
public class ReadOnly<E> extends Bag<E> implements Shareable {
  final Collection<E> source;

  ReadOnly(Collection<? extends E> source) {
    this.source = (Collection<E>) Objects.requireNonNull(source);
  }

  /** What the program gets in place of an element of the source. */
  E shown(E element) {
    return element;
  }

  void requireMutable() {
    throw new UnsupportedOperationException();
  }

  Iterator<E> anyOrder() {
    return source instanceof Bag<E> bag ? bag.anyOrder() : null;
  }

  public int size() {
    return source.size();
  }

  public boolean contains(Object wanted) {
    return source.contains(wanted);
  }

  public void forEach(Consumer<? super E> action) {
    Objects.requireNonNull(action);
    source.forEach(element -> action.accept(shown(element)));
  }

  public Stream<E> stream() {
    return ((Pipeline<E>) source.stream()).mapKeepingTraits(this::shown);
  }

  public Iterator<E> iterator() {
    return new Reader(source.iterator());
  }

  class Reader implements Iterator<E> {
    final Iterator<E> all;

    Reader(Iterator<E> all) {
      this.all = all;
    }

    public boolean hasNext() {
      return all.hasNext();
    }

    public E next() {
      return shown(all.next());
    }

    public void forEachRemaining(Consumer<? super E> action) {
      Objects.requireNonNull(action);
      all.forEachRemaining(element -> action.accept(shown(element)));
    }

    public void remove() {
      requireMutable();
    }
  }
}
