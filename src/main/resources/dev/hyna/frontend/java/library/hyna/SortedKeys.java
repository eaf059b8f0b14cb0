package hyna;

import java.util.*;

/** A sorted set that keeps its elements as the keys of a map. */
public class SortedKeys<E> extends MapSet<E> implements NavigableSet<E> {
  /** The key set of a map that the program has. */
  static final class Keys<E> extends SortedKeys<E> implements Shareable {
    Keys(Map<E, ?> map) {
      super(map);
    }

    public boolean add(E element) {
      throw new UnsupportedOperationException();
    }

    NavigableSet<E> over(Map<E, ?> part) {
      return new Keys<>(part);
    }
  }

  SortedKeys(Map<E, ?> map) {
    super((MapBase<E, ?>) map);
  }

  private SortedRow<E, Object> tree() {
    return (SortedRow<E, Object>) map;
  }

  /** The set for a view of the map. */
  NavigableSet<E> over(Map<E, ?> part) {
    return new TreeSet<E>(part);
  }

  public E first() {
    return tree().firstKey();
  }

  public E last() {
    return tree().lastKey();
  }

  public E lower(E element) {
    return tree().lowerKey(element);
  }

  public E floor(E element) {
    return tree().floorKey(element);
  }

  public E ceiling(E element) {
    return tree().ceilingKey(element);
  }

  public E higher(E element) {
    return tree().higherKey(element);
  }

  public E pollFirst() {
    return isEmpty() ? null : tree().pollFirstEntry().getKey();
  }

  public E pollLast() {
    return isEmpty() ? null : tree().pollLastEntry().getKey();
  }

  public SortedSet<E> headSet(E to) {
    return over(tree().headMap(to));
  }

  public SortedSet<E> tailSet(E from) {
    return over(tree().tailMap(from));
  }

  public SortedSet<E> subSet(E from, E to) {
    return over(tree().subMap(from, to));
  }

  public NavigableSet<E> descendingSet() {
    return over(tree().descendingMap());
  }
}
