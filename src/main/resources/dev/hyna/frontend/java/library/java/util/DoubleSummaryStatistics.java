package java.util;

import java.util.stream.*;

public class DoubleSummaryStatistics {
  private final List<Double> values = new ArrayList<>();

  public DoubleSummaryStatistics() {}

  public void accept(double value) {
    values.add(value);
  }

  private DoubleStream all() {
    return values.stream().mapToDouble(value -> value);
  }

  public final long getCount() {
    return values.size();
  }

  public final double getSum() {
    return all().sum();
  }

  public final double getMin() {
    return all().reduce(Double.POSITIVE_INFINITY, Math::min);
  }

  public final double getMax() {
    return all().reduce(Double.NEGATIVE_INFINITY, Math::max);
  }

  public final double getAverage() {
    return all().average().orElse(0);
  }

  public String toString() {
    return String.format(
        "%s{count=%d, sum=%f, min=%f, average=%f, max=%f}",
        getClass().getSimpleName(), getCount(), getSum(), getMin(), getAverage(), getMax());
  }
}
