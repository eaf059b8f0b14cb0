package java.util;

import hyna.*;

public class TreeSet<E> extends MapSet<E> {
  public TreeSet() {
    super(new TreeMap<>(), false);
  }

  public TreeSet(Comparator<? super E> order) {
    super(new TreeMap<E, Object>(order), false);
  }

  public TreeSet(Collection<? extends E> elements) {
    this();
    addAll(elements);
  }

  TreeSet(Map<E, ?> part, boolean isView) { super((MapBase<E, ?>) part, isView); }

  private TreeMap<E, Object> tree() {
    return (TreeMap<E, Object>) map;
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

  public SortedSet<E> headSet(E to) { return new TreeSet<E>(tree().headMap(to), false); }

  public SortedSet<E> tailSet(E from) { return new TreeSet<E>(tree().tailMap(from), false); }

  public SortedSet<E> subSet(E from, E to) { return new TreeSet<E>(tree().subMap(from, to), false); }

  public NavigableSet<E> descendingSet() { return new TreeSet<E>(tree().descendingMap(), false); }
}
