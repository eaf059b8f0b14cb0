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
}
