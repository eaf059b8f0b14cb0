package hyna;

import java.util.*;
import java.util.function.*;

/** The keys, the values or the entries of a map. */
public class MapPart<K, V, E> extends Bag<E> {
  final MapBase<K, V> map;
  private final Function<MapBase.Node<K, V>, E> part;

  MapPart(MapBase<K, V> map, Function<MapBase.Node<K, V>, E> part) {
    this.map = map;
    this.part = part;
  }

  Sequence<?> row() {
    return map.nodes;
  }

  void requireMutable() {
    map.requireMutableViews();
  }

  public int size() {
    return map.size();
  }

  public boolean containsAll(Collection<?> others) {
    return !(map.isConcurrent() && others instanceof Bag<?> bag && bag.any(Objects::isNull))
        && super.containsAll(others);
  }

  public boolean add(E element) {
    requireUsualView();
    throw new UnsupportedOperationException();
  }

  public boolean addAll(Collection<? extends E> others) {
    requireUsualView();
    return super.addAll(others);
  }

  private void requireUsualView() {
    if (map.isConcurrent() && this instanceof Shareable) {
      Machine.cut("a view of a ConcurrentHashMap was added to");
    }
  }

  public void clear() {
    requireMutable();
    map.clear();
  }

  public Iterator<E> iterator() {
    return new Cursor(map.ordered());
  }

  Iterator<E> anyOrder() {
    return map.keepsOrder() ? null : new Cursor(map.nodes);
  }

  /** Goes through the entries that there were when it was made. */
  private final class Cursor implements Iterator<E> {
    private final Sequence<MapBase.Node<K, V>> rest = new Sequence<>();
    private final int size;
    private int next;
    private MapBase.Node<K, V> last;
    private int expected = map.nodes.changes;
    private final int layout = map.layout();

    Cursor(Sequence<MapBase.Node<K, V>> order) {
      size = order.size();
      for (int i = 0; i < size; i++) {
        rest.cells[i] = order.at(i);
      }
    }

    public boolean hasNext() {
      if (map.looksAheadLate()) {
        map.checkIteration(expected);
      }
      return next < size;
    }

    public E next() {
      map.checkIteration(expected);
      if (map.layout() != layout) {
        Machine.guess("a hash table grew while it was iterated, which may repeat or skip entries");
      }
      if (next >= size) {
        throw new NoSuchElementException();
      }
      last = rest.at(next++);
      return part.apply(last);
    }

    public void remove() {
      requireMutable();
      if (last == null) {
        throw new IllegalStateException();
      }
      map.checkIteration(expected);
      map.findAgain(last.key, last.hash);
      map.unlinkNode(last);
      last = null;
      expected = map.nodes.changes;
    }
  }
}
