package java.util;

import hyna.*;

public interface List<E> {
  static <E> List<E> of() {
    return FixedList.of();
  }

  static <E> List<E> of(E e1) {
    return FixedList.of(e1);
  }

  static <E> List<E> of(E e1, E e2) {
    return FixedList.of(e1, e2);
  }

  static <E> List<E> of(E e1, E e2, E e3) {
    return FixedList.of(e1, e2, e3);
  }

  static <E> List<E> of(E e1, E e2, E e3, E e4) {
    return FixedList.of(e1, e2, e3, e4);
  }

  static <E> List<E> of(E e1, E e2, E e3, E e4, E e5) {
    return FixedList.of(e1, e2, e3, e4, e5);
  }

  static <E> List<E> of(E e1, E e2, E e3, E e4, E e5, E e6) {
    return FixedList.of(e1, e2, e3, e4, e5, e6);
  }

  static <E> List<E> of(E e1, E e2, E e3, E e4, E e5, E e6, E e7) {
    return FixedList.of(e1, e2, e3, e4, e5, e6, e7);
  }

  static <E> List<E> of(E e1, E e2, E e3, E e4, E e5, E e6, E e7, E e8) {
    return FixedList.of(e1, e2, e3, e4, e5, e6, e7, e8);
  }

  static <E> List<E> of(E e1, E e2, E e3, E e4, E e5, E e6, E e7, E e8, E e9) {
    return FixedList.of(e1, e2, e3, e4, e5, e6, e7, e8, e9);
  }

  static <E> List<E> of(E e1, E e2, E e3, E e4, E e5, E e6, E e7, E e8, E e9, E e10) {
    return FixedList.of(e1, e2, e3, e4, e5, e6, e7, e8, e9, e10);
  }

  static <E> List<E> of(E... elements) {
    return FixedList.of(elements.clone());
  }

  static <E> List<E> copyOf(Collection<? extends E> elements) {
    return FixedList.of(elements.toArray());
  }
}
