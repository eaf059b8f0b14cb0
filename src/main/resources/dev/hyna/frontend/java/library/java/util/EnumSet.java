package java.util;

import hyna.*;

public abstract class EnumSet<E extends Enum<E>> extends MapSet<E> {
  private EnumSet(Class<?> type) {
    super(new EnumMap<E, Object>((Class<E>) type));
  }

  public static <E extends Enum<E>> EnumSet<E> noneOf(Class<E> type) {
    return new EnumSet<E>(type);
  }

  public static <E extends Enum<E>> EnumSet<E> of(E first, E... rest) {
    EnumSet<E> set = new EnumSet<E>(first.getDeclaringClass());
    set.add(first);
    Collections.addAll(set, rest);
    return set;
  }

  public static <E extends Enum<E>> EnumSet<E> of(E a) {
    return of(a, a);
  }

  public static <E extends Enum<E>> EnumSet<E> of(E a, E b) {
    return of(a, b, b);
  }

  public static <E extends Enum<E>> EnumSet<E> of(E a, E b, E c) {
    return of(a, b, c, c);
  }

  public static <E extends Enum<E>> EnumSet<E> of(E a, E b, E c, E d) {
    return of(a, (E[]) new Enum[] {b, c, d});
  }
}
