package java.util.function;

public interface UnaryOperator<T> {
  static <T> UnaryOperator<T> identity() {
    return value -> value;
  }
}
