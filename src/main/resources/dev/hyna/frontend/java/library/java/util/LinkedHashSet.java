package java.util;

public class LinkedHashSet<E> extends HashSet<E> {
  public LinkedHashSet() {
    super(new LinkedHashMap<>(), false);
  }

  public LinkedHashSet(Collection<? extends E> elements) {
    this();
    addAll(elements);
  }
}
