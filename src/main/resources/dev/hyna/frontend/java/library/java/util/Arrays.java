package java.util;

import hyna.*;
import java.util.function.*;
import java.util.stream.*;

/** The methods for integers and booleans share their code, which sees each element as a long. */
public class Arrays {
  private static long get(Object array, int i) {
    if (array instanceof boolean[] a) {
      return a[i] ? 1 : 0;
    } else if (array instanceof byte[] a) {
      return a[i];
    } else if (array instanceof short[] a) {
      return a[i];
    } else if (array instanceof char[] a) {
      return a[i];
    } else if (array instanceof int[] a) {
      return a[i];
    }

    return ((long[]) array)[i];
  }

  private static void set(Object array, int i, long value) {
    if (array instanceof boolean[] a) {
      a[i] = value != 0;
    } else if (array instanceof byte[] a) {
      a[i] = (byte) value;
    } else if (array instanceof short[] a) {
      a[i] = (short) value;
    } else if (array instanceof char[] a) {
      a[i] = (char) value;
    } else if (array instanceof int[] a) {
      a[i] = (int) value;
    } else {
      ((long[]) array)[i] = value;
    }
  }

  private static void fillWith(Object array, int length, long value) {
    for (int i = 0; i < length; i++) {
      set(array, i, value);
    }
  }

  private static boolean same(Object a, Object b, int length) {
    for (int i = 0; i < length; i++) {
      if (get(a, i) != get(b, i)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Exchanges every pair of neighbours that is out of order, so that no index depends on the
   * values.
   */
  private static void order(Object array, int length) {
    for (int i = 1; i < length; i++) {
      for (int j = i; j > 0; j--) {
        long left = get(array, j - 1);
        long right = get(array, j);
        set(array, j - 1, Math.min(left, right));
        set(array, j, Math.max(left, right));
      }
    }
  }

  private static int end(int from, int to) {
    if (to - from < 0) {
      throw new IllegalArgumentException(from + " > " + to);
    }
    return to;
  }

  private static <A> A range(A array, int from, int to, int length) {
    A copy = Machine.arrayLike(array, to - from);
    System.arraycopy(array, from, copy, 0, Math.min(length, to) - from);
    return copy;
  }

  private static int size(int length) {
    if (length < 0) {
      throw new NegativeArraySizeException("" + length);
    }
    return length;
  }

  private static String list(int length, IntFunction<Object> element) {
    String text = "[";
    for (int i = 0; i < length; i++) {
      text = text + (i > 0 ? ", " : "") + element.apply(i);
    }
    return text + "]";
  }

  public static void fill(byte[] a, byte value) {
    fillWith(a, a.length, value);
  }

  public static boolean equals(byte[] a, byte[] b) {
    return a == b || (a != null && b != null && a.length == b.length && same(a, b, a.length));
  }

  public static void fill(short[] a, short value) {
    fillWith(a, a.length, value);
  }

  public static boolean equals(short[] a, short[] b) {
    return a == b || (a != null && b != null && a.length == b.length && same(a, b, a.length));
  }

  public static void fill(char[] a, char value) {
    fillWith(a, a.length, value);
  }

  public static boolean equals(char[] a, char[] b) {
    return a == b || (a != null && b != null && a.length == b.length && same(a, b, a.length));
  }

  public static void fill(int[] a, int value) {
    fillWith(a, a.length, value);
  }

  public static boolean equals(int[] a, int[] b) {
    return a == b || (a != null && b != null && a.length == b.length && same(a, b, a.length));
  }

  public static void fill(long[] a, long value) {
    fillWith(a, a.length, value);
  }

  public static boolean equals(long[] a, long[] b) {
    return a == b || (a != null && b != null && a.length == b.length && same(a, b, a.length));
  }

  public static void fill(boolean[] a, boolean value) {
    fillWith(a, a.length, value ? 1 : 0);
  }

  public static boolean equals(boolean[] a, boolean[] b) {
    return a == b || (a != null && b != null && a.length == b.length && same(a, b, a.length));
  }

  public static void sort(byte[] a) {
    order(a, a.length);
  }

  public static void sort(short[] a) {
    order(a, a.length);
  }

  public static void sort(char[] a) {
    order(a, a.length);
  }

  public static void sort(int[] a) {
    order(a, a.length);
  }

  public static void sort(long[] a) {
    order(a, a.length);
  }

  public static byte[] copyOf(byte[] a, int length) {
    return range(a, 0, size(length), a.length);
  }

  public static short[] copyOf(short[] a, int length) {
    return range(a, 0, size(length), a.length);
  }

  public static char[] copyOf(char[] a, int length) {
    return range(a, 0, size(length), a.length);
  }

  public static int[] copyOf(int[] a, int length) {
    return range(a, 0, size(length), a.length);
  }

  public static long[] copyOf(long[] a, int length) {
    return range(a, 0, size(length), a.length);
  }

  public static boolean[] copyOf(boolean[] a, int length) {
    return range(a, 0, size(length), a.length);
  }

  public static float[] copyOf(float[] a, int length) {
    return range(a, 0, size(length), a.length);
  }

  public static double[] copyOf(double[] a, int length) {
    return range(a, 0, size(length), a.length);
  }

  public static <T> T[] copyOf(T[] a, int length) {
    a.getClass();
    return range(a, 0, size(length), a.length);
  }

  public static byte[] copyOfRange(byte[] a, int from, int to) {
    return range(a, from, end(from, to), a.length);
  }

  public static char[] copyOfRange(char[] a, int from, int to) {
    return range(a, from, end(from, to), a.length);
  }

  public static int[] copyOfRange(int[] a, int from, int to) {
    return range(a, from, end(from, to), a.length);
  }

  public static long[] copyOfRange(long[] a, int from, int to) {
    return range(a, from, end(from, to), a.length);
  }

  public static double[] copyOfRange(double[] a, int from, int to) {
    return range(a, from, end(from, to), a.length);
  }

  public static <T> T[] copyOfRange(T[] a, int from, int to) {
    a.getClass();
    return range(a, from, end(from, to), a.length);
  }

  public static String toString(byte[] a) {
    return a == null ? "null" : list(a.length, i -> a[i]);
  }

  public static String toString(char[] a) {
    return a == null ? "null" : list(a.length, i -> a[i]);
  }

  public static String toString(int[] a) {
    return a == null ? "null" : list(a.length, i -> a[i]);
  }

  public static String toString(long[] a) {
    return a == null ? "null" : list(a.length, i -> a[i]);
  }

  public static String toString(boolean[] a) {
    return a == null ? "null" : list(a.length, i -> a[i]);
  }

  public static String toString(double[] a) {
    return a == null ? "null" : list(a.length, i -> a[i]);
  }

  public static String toString(Object[] a) {
    return a == null ? "null" : list(a.length, i -> a[i]);
  }

  public static String deepToString(Object[] a) {
    return a == null ? "null" : list(a.length, i -> unfolded(a[i]));
  }

  private static Object unfolded(Object element) {
    if (element instanceof Object[] a) {
      return deepToString(a);
    } else if (element instanceof byte[] a) {
      return toString(a);
    } else if (element instanceof char[] a) {
      return toString(a);
    } else if (element instanceof int[] a) {
      return toString(a);
    } else if (element instanceof long[] a) {
      return toString(a);
    } else if (element instanceof boolean[] a) {
      return toString(a);
    }
    return element instanceof double[] a ? toString(a) : element;
  }

  public static void fill(double[] a, double value) {
    for (int i = 0; i < a.length; i++) {
      a[i] = value;
    }
  }

  public static void fill(Object[] a, Object value) {
    for (int i = 0; i < a.length; i++) {
      a[i] = value;
    }
  }

  public static boolean equals(Object[] a, Object[] b) {
    boolean same = a == b || (a != null && b != null && a.length == b.length);
    for (int i = 0; same && a != b && i < a.length; i++) {
      same = Objects.equals(a[i], b[i]);
    }
    return same;
  }

  public static int hashCode(Object[] a) {
    int hash = a == null ? 0 : 1;
    for (int i = 0; a != null && i < a.length; i++) {
      hash = 31 * hash + Objects.hashCode(a[i]);
    }
    return hash;
  }

  public static int hashCode(int[] a) {
    int hash = a == null ? 0 : 1;
    for (int i = 0; a != null && i < a.length; i++) {
      hash = 31 * hash + a[i];
    }
    return hash;
  }

  public static void sort(double[] a) {
    Object[] boxes = stream(a).boxed().toArray();
    sort(boxes);
    for (int i = 0; i < a.length; i++) {
      a[i] = (Double) boxes[i];
    }
  }

  public static void sort(Object[] a) {
    Sorting.sort(a, a.length, null);
  }

  public static <T> void sort(T[] a, Comparator<? super T> order) {
    Sorting.sort(a, a.length, order);
  }

  public static int binarySearch(int[] a, int key) {
    int from = 0;
    for (int to = a.length; from < to; ) {
      int middle = (from + to - 1) >>> 1;
      if (a[middle] == key) {
        return middle;
      } else if (a[middle] < key) {
        from = middle + 1;
      } else {
        to = middle;
      }
    }
    return -from - 1;
  }

  public static <T> List<T> asList(T... a) {
    return new ArrayView<>(Objects.requireNonNull(a));
  }

  public static <T> Stream<T> stream(T[] a) {
    return new ArrayView<T>(a).stream();
  }

  public static IntStream stream(int[] a) {
    return IntStream.range(0, a.length).map(i -> a[i]);
  }

  public static LongStream stream(long[] a) {
    return IntStream.range(0, a.length).mapToLong(i -> a[i]);
  }

  public static DoubleStream stream(double[] a) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i]);
  }

  public static void fill(int[] a, int from, int to, int value) {
    if (from > to) {
      throw new IllegalArgumentException("fromIndex(" + from + ") > toIndex(" + to + ")");
    } else if (from < 0 || to > a.length) {
      throw new ArrayIndexOutOfBoundsException(
          "Array index out of range: " + (from < 0 ? from : to));
    }
    for (int i = from; i < to; i++) {
      a[i] = value;
    }
  }
}
