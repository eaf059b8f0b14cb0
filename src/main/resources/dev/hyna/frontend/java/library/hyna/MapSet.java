package hyna;

import java.util.*;

/** A set that keeps its elements as the keys of a map. */
public class MapSet<E> extends SetBase<E, Object, E> {
  /** The key set of a map that the program has. */
  static final class Keys<E> extends MapSet<E> implements Shareable {
    Keys(MapBase<E, ?> map) {
      super(map);
    }

    public boolean add(E element) {
      throw new UnsupportedOperationException();
    }
  }

  MapSet(MapBase<E, ?> map) {
    super((MapBase<E, Object>) map, node -> node.key);
  }

  int traits() {
    return map.traits();
  }

  public boolean contains(Object element) {
    return map.containsKey(element);
  }

  public boolean add(E element) {
    return map.put(element, "") == null;
  }

  public boolean remove(Object element) {
    requireMutable();
    return map.unlink(element) != null;
  }
}
