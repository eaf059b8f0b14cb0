package hyna;

import java.util.*;

/** The keys of a map: a view of them, or a set that keeps its elements so. */
public class MapSet<E> extends SetBase<E> {
  final MapBase<E, ?> map;
  private final boolean isView;

  MapSet(MapBase<E, ?> map, boolean isView) {
    this.map = map;
    this.isView = isView;
  }

  void requireMutable() {
    map.requireMutable();
  }

  public int size() {
    return map.size();
  }

  public boolean contains(Object element) {
    return map.containsKey(element);
  }

  public boolean add(E element) {
    return isView ? super.add(element) : ((MapBase<E, Object>) map).put(element, "") == null;
  }

  public boolean remove(Object element) {
    return map.unlink(element) != null;
  }

  public void clear() {
    map.clear();
  }

  public Iterator<E> iterator() {
    return map.iterator(map.ordered(), node -> node.key);
  }

  Iterator<E> anyOrder() {
    return map.iterator(map.nodes, node -> node.key);
  }
}
