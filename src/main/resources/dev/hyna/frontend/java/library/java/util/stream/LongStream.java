package java.util.stream;

import hyna.*;
import java.util.*;

public interface LongStream {
  static LongStream of(long... values) {
    return Arrays.stream(values);
  }

  static LongStream range(long from, long to) {
    return rangeClosed(from < to ? from : 1, from < to ? to - 1 : 0);
  }

  static LongStream rangeClosed(long first, long last) {
    return new LongPipeline(
        new Pipeline<Long>(
            sink -> {
              for (long value = first; value <= last; value++) {
                if (!sink.test(value)) {
                  return false;
                } else if (value == Long.MAX_VALUE) {
                  break;
                }
              }
              return true;
            },
            () -> count(first, last),
            Pipeline.SIZED | Pipeline.SORTED | Pipeline.DISTINCT));
  }

  private static long count(long first, long last) {
    if (first <= last && 1 + last - first <= 0) {
      Machine.cut("a range has more elements than a long can count");
    }
    return first > last ? 0 : 1 + last - first;
  }
}
