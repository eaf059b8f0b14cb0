package java.util.stream;

import hyna.*;
import java.util.*;

public interface IntStream {
  static IntStream of(int... values) {
    return Arrays.stream(values);
  }

  static IntStream range(int from, int to) {
    return rangeClosed(from < to ? from : 1, from < to ? to - 1 : 0);
  }

  static IntStream rangeClosed(int first, int last) {
    return new IntPipeline(
        new Pipeline<Integer>(
            sink -> {
              for (long value = first; value <= last; value++) {
                if (!sink.test((int) value)) {
                  return false;
                }
              }
              return true;
            },
            () -> Math.max(0, 1L + last - first),
            Pipeline.SIZED | Pipeline.SORTED | Pipeline.DISTINCT));
  }
}
