package java.util.stream;

import java.util.*;

public interface DoubleStream {
  static DoubleStream of(double... values) {
    return Arrays.stream(values);
  }
}
