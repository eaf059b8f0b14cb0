package dev.hyna.policy;

import dev.hyna.program.Value;
import java.util.List;
import java.util.stream.Collectors;

/** One letter of a word: a value for each cell of the track, or the one value that was output. */
public record Letter(List<Value> values) {
  public Letter {
    values = List.copyOf(values);
  }

  @Override
  public String toString() {
    return values.size() == 1
        ? values.get(0).toString()
        : values.stream().map(Value::toString).collect(Collectors.joining(",", "[", "]"));
  }
}
