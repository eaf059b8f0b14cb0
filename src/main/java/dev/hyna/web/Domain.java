package dev.hyna.web;

import dev.hyna.frontend.model.WrittenValues;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The values that a student may give to a variable.
 *
 * @param values all of them, or null for a range that is too wide to list
 */
record Domain(String name, @Nullable List<String> values, String min, String max) {
  private static final BigInteger MOST_LISTED = BigInteger.valueOf(8);

  static Domain of(String name, Type type) {
    boolean listed = !(type instanceof Type.Range) || type.size().compareTo(MOST_LISTED) <= 0;
    return new Domain(
        name,
        listed ? values(type).map(Value::toString).toList() : null,
        type.min().toString(),
        type.max().toString());
  }

  static Value parse(String name, Type type, String text) throws HttpError {
    Value value = WrittenValues.in(type, text.strip());
    if (value == null) {
      throw new HttpError(400, "`" + name + "` takes a value of type `" + type + "`.");
    }
    return value;
  }

  private static Stream<Value> values(Type type) {
    return Stream.iterate(type.min(), type::contains, BigInteger.ONE::add).map(type::valueOf);
  }
}
