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
            () -> first > last ? 0 : 1 + last - first,
            Pipeline.SIZED | Pipeline.SORTED | Pipeline.DISTINCT));
  }
}
