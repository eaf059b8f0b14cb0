package dev.hyna.frontend.hyn.lower;

import dev.hyna.frontend.hyn.typed.Shape;
import dev.hyna.program.Expr;
import dev.hyna.program.Place;
import dev.hyna.program.Variable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A value of any shape, as expressions of the program: either where it is stored, or its scalars.
 */
sealed interface Lowered {
  Shape shape();

  /** Its scalars, in the order in which they would be written. */
  List<Expr> scalars();

  /** The shape must be a record. */
  Lowered field(int position);

  /** The value of a scalar. */
  default Expr scalar() {
    return scalars().get(0);
  }

  static Lowered of(Expr scalar) {
    return new Computed(new Shape.Scalar(scalar.type()), List.of(scalar));
  }

  record Computed(Shape shape, List<Expr> scalars) implements Lowered {
    @Override
    public Lowered field(int position) {
      Shape.Fields record = (Shape.Fields) shape;
      return part(record.offset(position), record.fields().get(position).shape());
    }

    Lowered part(int offset, Shape part) {
      return new Computed(part, scalars.subList(offset, offset + part.size()));
    }
  }

  /**
   * A variable or a part of one. Each scalar field has a variable of its own, with an axis for each
   * array around it: {@code box[3] : Msg} is the two arrays {@code box.tag} and {@code box.body}.
   *
   * @param leaves those variables, in the order of the fields
   * @param index the indexes that have been selected so far, as one number that counts row by row
   */
  record Stored(List<Variable> leaves, Shape shape, @Nullable Expr index) implements Lowered {
    static Stored of(Variable scalar) {
      return new Stored(List.of(scalar), new Shape.Scalar(scalar.type()), null);
    }

    @Override
    public List<Expr> scalars() {
      return places().stream().<Expr>map(Expr.Load::new).toList();
    }

    @Override
    public Stored field(int position) {
      List<Shape.Field> fields = ((Shape.Fields) shape).fields();
      int first =
          fields.subList(0, position).stream().mapToInt(field -> Leaf.count(field.shape())).sum();
      Shape part = fields.get(position).shape();
      return new Stored(leaves.subList(first, first + Leaf.count(part)), part, index);
    }

    /**
     * The shape must be an array. An inner index that is out of bounds makes the whole one
     * negative, so that it cannot reach into the next row.
     */
    Stored element(Expr position) {
      Shape.Array array = (Shape.Array) shape;
      Expr whole = position;
      if (index != null) {
        Expr inBounds =
            Expr.and(
                Exprs.atMost(Expr.of(0), position),
                Exprs.atMost(position, Expr.of(array.length() - 1L)));
        whole =
            Expr.conditional(inBounds, Exprs.rowPlus(index, array.length(), position), Expr.of(-1));
      }
      return new Stored(leaves, array.element(), whole);
    }

    Place place() {
      return new Place(leaves.get(0), index);
    }

    /** The place of each scalar. */
    List<Place> places() {
      if (shape instanceof Shape.Scalar) {
        return List.of(place());
      }
      List<Leaf> parts = Leaf.all("", shape);
      int[] next = new int[leaves.size()];
      List<Place> places = new ArrayList<>();
      for (int leaf : Leaf.order(shape)) {
        Expr element = Expr.of(next[leaf]++);
        Variable variable = leaves.get(leaf);
        places.add(
            new Place(
                variable,
                index != null
                    ? Exprs.rowPlus(index, parts.get(leaf).length(), element)
                    : variable.isArray() ? element : null));
      }
      return places;
    }
  }
}
