package dev.hyna.frontend.hyn.lower;

import dev.hyna.frontend.hyn.typed.Shape;
import dev.hyna.program.Axis;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** One scalar field of a shape, across all the arrays around it. It becomes one variable. */
record Leaf(String name, Type type, List<Axis> axes) {
  int length() {
    return axes.stream().mapToInt(Axis::length).reduce(1, (a, b) -> a * b);
  }

  /** With no values, each element starts at its type's default. */
  Variable variable(
      int cell, Variable.Level level, Variable.Role role, List<Value> values, Span span) {
    Value first = values.isEmpty() ? type.defaultValue() : values.get(0);
    List<Value> initials =
        values.stream().allMatch(first::equals) ? List.of(first) : List.copyOf(values);
    return new Variable(cell, name, type, axes, length(), level, role, initials, span);
  }

  /** The leaves of a variable with this name, in the order of the fields. */
  static List<Leaf> all(String name, Shape shape) {
    List<Leaf> leaves = new ArrayList<>();
    collect(name, shape, List.of(), leaves);
    return leaves;
  }

  private static void collect(String name, Shape shape, List<Axis> axes, List<Leaf> leaves) {
    if (shape instanceof Shape.Array array) {
      collect(
          name,
          array.element(),
          Stream.concat(axes.stream(), Stream.of(new Axis(array.length(), name.length()))).toList(),
          leaves);
    } else if (shape instanceof Shape.Fields record) {
      record
          .fields()
          .forEach(field -> collect(name + "." + field.name().text(), field.shape(), axes, leaves));
    } else {
      leaves.add(new Leaf(name, ((Shape.Scalar) shape).type(), axes));
    }
  }

  static int count(Shape shape) {
    return shape instanceof Shape.Array array
        ? count(array.element())
        : shape instanceof Shape.Fields record
            ? record.fields().stream().mapToInt(field -> count(field.shape())).sum()
            : 1;
  }

  /**
   * For each scalar of a value, the number of its leaf. The scalars of one leaf come in the order
   * of its elements.
   */
  static List<Integer> order(Shape shape) {
    if (shape instanceof Shape.Array array) {
      return Collections.nCopies(array.length(), order(array.element())).stream()
          .flatMap(List::stream)
          .toList();
    }
    if (!(shape instanceof Shape.Fields record)) {
      return List.of(0);
    }
    List<Integer> order = new ArrayList<>();
    int first = 0;
    for (Shape.Field field : record.fields()) {
      for (int leaf : order(field.shape())) {
        order.add(first + leaf);
      }
      first += count(field.shape());
    }
    return order;
  }
}
