package java.util;

import hyna.*;

public class Collections {
  public static <T extends Comparable<? super T>> void sort(List<T> list) {
    list.sort(null);
  }

  public static <T> void sort(List<T> list, Comparator<? super T> order) {
    list.sort(order);
  }

  public static void swap(List<?> list, int i, int j) {
    List<Object> any = (List<Object>) list;
    any.set(i, any.set(j, any.get(i)));
  }

  public static void reverse(List<?> list) {
    for (int i = 0, size = list.size(); i < size / 2; i++) {
      swap(list, i, size - 1 - i);
    }
  }

  public static void shuffle(List<?> list) {
    shuffle(list, new Random());
  }

  public static void shuffle(List<?> list, Random random) {
    for (int i = list.size(); i > 1; i--) {
      swap(list, i - 1, random.nextInt(i));
    }
  }

  private static <T> T best(
      Collection<? extends T> elements, Comparator<? super T> order, int sign) {
    Iterator<? extends T> all = elements.iterator();
    T best = all.next();
    while (all.hasNext()) {
      T next = all.next();
      if (Integer.signum(Sorting.compare(order, next, best)) == sign) {
        best = next;
      }
    }
    return best;
  }

  public static <T extends Object & Comparable<? super T>> T min(Collection<? extends T> elements) {
    return best(elements, null, -1);
  }

  public static <T extends Object & Comparable<? super T>> T max(Collection<? extends T> elements) {
    return best(elements, null, 1);
  }

  public static <T> T min(Collection<? extends T> elements, Comparator<? super T> order) {
    return best(elements, order, -1);
  }

  public static <T> T max(Collection<? extends T> elements, Comparator<? super T> order) {
    return best(elements, order, 1);
  }

  public static int frequency(Collection<?> elements, Object wanted) {
    int count = 0;
    for (Object element : elements) {
      count += Bag.matches(wanted, element) ? 1 : 0;
    }
    return count;
  }

  public static <T> boolean addAll(Collection<? super T> target, T... elements) {
    boolean changed = false;
    for (T element : elements) {
      changed |= target.add(element);
    }
    return changed;
  }

  public static <T> Comparator<T> reverseOrder() {
    return reverseOrder(null);
  }

  public static <T> Comparator<T> reverseOrder(Comparator<T> order) {
    return (a, b) -> Sorting.compare(order, b, a);
  }

  public static final <T> List<T> emptyList() {
    return new Copies<T>(0, null);
  }

  public static <T> List<T> singletonList(T element) {
    return new Copies<T>(1, element);
  }

  public static <T> List<T> nCopies(int count, T element) {
    if (count < 0) {
      throw new IllegalArgumentException("List length = " + count);
    }
    return new Copies.Many<T>(count, element);
  }

  public static <K, V> Map<K, V> synchronizedMap(Map<K, V> map) {
    return new LockedMap<>(Objects.requireNonNull(map));
  }

  public static <T> List<T> synchronizedList(List<T> list) {
    return new LockedList<>(Objects.requireNonNull(list), null);
  }

  public static <T> List<T> unmodifiableList(List<? extends T> list) {
    list.getClass();
    return new ReadOnlyList<T>(list);
  }

  public static <T> Set<T> unmodifiableSet(Set<? extends T> set) {
    set.getClass();
    return new ReadOnlySet<T>(set);
  }

  public static <K, V> Map<K, V> unmodifiableMap(Map<? extends K, ? extends V> map) {
    map.getClass();
    return new ReadOnlyMap<K, V>((Map<K, V>) map);
  }

  public static <T> int binarySearch(List<? extends Comparable<? super T>> list, T key) {
    int low = 0;
    for (int high = list.size() - 1, left = list.size(); left > 0 && low <= high; left /= 2) {
      int middle = (low + high) / 2;
      int sign = Sorting.compare(null, list.get(middle), key);
      if (sign == 0) {
        return middle;
      } else if (sign < 0) {
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    return -low - 1;
  }

  public static <T> void fill(List<? super T> list, T element) {
    for (int i = 0, size = list.size(); i < size; i++) {
      list.set(i, element);
    }
  }

  public static void rotate(List<?> list, int distance) {
    Object[] old = list.toArray();
    int shift = old.length == 0 ? 0 : Math.floorMod(distance, old.length);
    for (int i = 0; i < old.length && shift != 0; i++) {
      ((List<Object>) list).set(i, old[(i + old.length - shift) % old.length]);
    }
  }
}
