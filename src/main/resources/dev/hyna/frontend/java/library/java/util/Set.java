package java.util;

import hyna.*;

public interface Set<E> {
  static <E> Set<E> of() {
    return FixedMap.keys();
  }

  static <E> Set<E> of(E e1) {
    return FixedMap.keys(e1);
  }

  static <E> Set<E> of(E e1, E e2) {
    return FixedMap.keys(e1, e2);
  }

  static <E> Set<E> of(E e1, E e2, E e3) {
    return FixedMap.keys(e1, e2, e3);
  }

  static <E> Set<E> of(E e1, E e2, E e3, E e4) {
    return FixedMap.keys(e1, e2, e3, e4);
  }

  static <E> Set<E> of(E e1, E e2, E e3, E e4, E e5) {
    return FixedMap.keys(e1, e2, e3, e4, e5);
  }

  static <E> Set<E> of(E e1, E e2, E e3, E e4, E e5, E e6) {
    return FixedMap.keys(e1, e2, e3, e4, e5, e6);
  }

  static <E> Set<E> of(E e1, E e2, E e3, E e4, E e5, E e6, E e7) {
    return FixedMap.keys(e1, e2, e3, e4, e5, e6, e7);
  }

  static <E> Set<E> of(E e1, E e2, E e3, E e4, E e5, E e6, E e7, E e8) {
    return FixedMap.keys(e1, e2, e3, e4, e5, e6, e7, e8);
  }

  static <E> Set<E> of(E e1, E e2, E e3, E e4, E e5, E e6, E e7, E e8, E e9) {
    return FixedMap.keys(e1, e2, e3, e4, e5, e6, e7, e8, e9);
  }

  static <E> Set<E> of(E e1, E e2, E e3, E e4, E e5, E e6, E e7, E e8, E e9, E e10) {
    return FixedMap.keys(e1, e2, e3, e4, e5, e6, e7, e8, e9, e10);
  }

  static <E> Set<E> of(E... elements) {
    return FixedMap.keys(elements);
  }
}
