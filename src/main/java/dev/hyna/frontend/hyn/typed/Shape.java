package dev.hyna.frontend.hyn.typed;

import dev.hyna.frontend.hyn.syntax.Term;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The type of a variable or of a value: a scalar, an array or a record. A value is the list of its
 * scalars in the order in which they would be written. Of the type of a computed integer, only the
 * kind means anything; its bounds are worked out when it is lowered.
 */
public sealed interface Shape {
  Shape BOOL = new Scalar(Type.bool());
  Shape INTEGER = new Scalar(Type.Range.of(0, 0));

  /** How many scalars a value has. */
  int size();

  /** How deeply arrays and records are nested in it. */
  int depth();

  /** The type of each scalar of a value. */
  List<Type> types();

  /** Whether a value of the other shape can be stored in this one, with its integers wrapped. */
  boolean accepts(Shape other);

  /** The values, repeated until they fill the shape, each wrapped into its type. */
  static List<Value> fill(Shape shape, List<Value> values) {
    List<Value> result = new ArrayList<>();
    for (Type type : shape.types()) {
      result.add(type.valueOf(type.wrap(values.get(result.size() % values.size()).number())));
    }
    return result;
  }

  record Scalar(Type type) implements Shape {
    @Override
    public int size() {
      return 1;
    }

    @Override
    public int depth() {
      return 0;
    }

    @Override
    public List<Type> types() {
      return List.of(type);
    }

    @Override
    public boolean accepts(Shape other) {
      return other instanceof Scalar that && type.sameKind(that.type);
    }

    @Override
    public String toString() {
      return type.toString();
    }
  }

  record Array(Shape element, int length) implements Shape {
    @Override
    public int size() {
      return length * element.size();
    }

    @Override
    public int depth() {
      return element.depth() + 1;
    }

    @Override
    public List<Type> types() {
      return Collections.nCopies(length, element.types()).stream().flatMap(List::stream).toList();
    }

    @Override
    public boolean accepts(Shape other) {
      return other instanceof Array that && length == that.length && element.accepts(that.element);
    }

    @Override
    public String toString() {
      StringBuilder lengths = new StringBuilder();
      Shape inner = this;
      while (inner instanceof Array array) {
        lengths.append('[').append(array.length).append(']');
        inner = array.element;
      }
      return inner + lengths.toString();
    }
  }

  record Field(Term.Name name, Shape shape) {}

  /** A record. Each declaration is a type of its own, so this is compared by identity. */
  final class Fields implements Shape {
    private final String name;
    private final List<Field> fields;
    private final List<Type> types;
    private final int depth;

    Fields(String name, List<Field> fields) {
      this.name = name;
      this.fields = List.copyOf(fields);
      this.types = fields.stream().flatMap(field -> field.shape.types().stream()).toList();
      this.depth = 1 + fields.stream().mapToInt(field -> field.shape.depth()).max().orElse(0);
    }

    public List<Field> fields() {
      return fields;
    }

    public List<String> names() {
      return fields.stream().map(field -> field.name.text()).toList();
    }

    /** How many scalars come before a field. */
    public int offset(int position) {
      return fields.subList(0, position).stream().mapToInt(field -> field.shape.size()).sum();
    }

    @Override
    public int size() {
      return types.size();
    }

    @Override
    public int depth() {
      return depth;
    }

    @Override
    public List<Type> types() {
      return types;
    }

    @Override
    public boolean accepts(Shape other) {
      return equals(other);
    }

    @Override
    public String toString() {
      return name;
    }
  }
}
