package dev.hyna.check.view;

import dev.hyna.program.Cell;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * One value of the secret: the initial values, and the values that secret reads draw in order.
 *
 * @param initial the cells that matter; any other starts with its usual value
 * @param endless whether the last value of each stream repeats. If not, no run reads past it.
 */
public record SecretValue(
    Map<Cell, Value> initial, Map<Variable, List<Value>> streams, boolean endless) {
  /** What a read of the variable draws after so many earlier ones; the default if none matters. */
  public Value read(Variable variable, int earlier) {
    List<Value> stream = streams.getOrDefault(variable, List.of(variable.type().defaultValue()));
    return stream.get(Math.min(earlier, stream.size() - 1));
  }

  /**
   * The values of a stream, of which the last repeats for ever. A finite stream ends with the
   * default, so that worlds merge once it has been read.
   */
  List<Value> stream(Variable variable) {
    List<Value> stream = new ArrayList<>(Objects.requireNonNull(streams.get(variable)));
    if (!endless) {
      stream.add(variable.type().defaultValue());
    }
    return stream;
  }

  /** The parts that belong to these variables. */
  public SecretValue only(Predicate<Variable> kept) {
    Map<Cell, Value> cells = new LinkedHashMap<>(initial);
    cells.keySet().removeIf(cell -> !kept.test(cell.variable()));
    Map<Variable, List<Value>> reads = new LinkedHashMap<>(streams);
    reads.keySet().removeIf(kept.negate());
    return new SecretValue(cells, reads, endless);
  }

  /** Each part by its name, as in {@code a[2]}, with its value or values. */
  public Map<String, String> parts() {
    Map<String, String> parts = new LinkedHashMap<>();
    initial.forEach((cell, value) -> parts.put(cell.toString(), value.toString()));
    streams.forEach(
        (variable, values) -> {
          String name = variable.name();
          for (int twin = 2; parts.containsKey(name); twin++) {
            name = twin == 2 ? "read(" + variable + ")" : "read(" + variable + ") " + twin;
          }
          parts.put(
              name, values.stream().map(Value::toString).collect(Collectors.joining(" then ")));
        });
    return parts;
  }

  @Override
  public String toString() {
    return parts().entrySet().stream()
        .map(part -> part.getKey() + " = " + part.getValue())
        .collect(Collectors.joining(", "));
  }
}
