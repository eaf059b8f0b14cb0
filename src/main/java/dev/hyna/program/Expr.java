package dev.hyna.program;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;

/**
 * A well-typed expression without side effects, evaluated left to right. Build one with the static
 * methods: they fold constants, never fold a run error away, and compute a {@link #type} that
 * bounds the value, from which engines take their bit widths.
 */
public sealed interface Expr {
  /** One method for each form, so that a new one fails to compile wherever it needs thought. */
  interface Visitor<R> {
    R constant(Constant constant);

    R load(Load load);

    R not(Not not);

    R binary(Binary binary);

    R conditional(Conditional conditional);

    R wrap(Wrap wrap);

    R running(Running running);
  }

  <R> R accept(Visitor<R> visitor);

  Type type();

  /** The direct subexpressions, in the order of evaluation. */
  List<Expr> operands();

  /** Whether the types leave room for a run error somewhere in this expression. */
  default boolean canFail() {
    if ((this instanceof Load load && !load.place().isAlwaysInBounds())
        || (this instanceof Binary binary
            && binary.operator().possibleError(binary.right().type()) != null)) {
      return true;
    }
    for (Expr operand : operands()) {
      if (operand.canFail()) {
        return true;
      }
    }
    return false;
  }

  /** Visits this expression and all below it. */
  default void walk(Consumer<Expr> visitor) {
    visitor.accept(this);
    for (Expr operand : operands()) {
      operand.walk(visitor);
    }
  }

  default void forEachLoad(Consumer<Place> visitor) {
    walk(
        part -> {
          if (part instanceof Load load) {
            visitor.accept(load.place());
          }
        });
  }

  default List<Place> loads() {
    List<Place> loads = new ArrayList<>();
    forEachLoad(loads::add);
    return loads;
  }

  /** Whether it may load a cell of the place. */
  default boolean reads(Place place) {
    return loads().stream().anyMatch(place::overlaps);
  }

  /** The number of its subexpressions, itself included. */
  default int size() {
    int[] size = {0};
    walk(part -> size[0]++);
    return size[0];
  }

  /** The {@link Cell#index} of every cell that it may load. */
  default BitSet loadedCells() {
    BitSet cells = new BitSet();
    forEachLoad(place -> place.addTo(cells));
    return cells;
  }

  /** The threads whose {@link Running} it tests. */
  default BitSet threadsTested() {
    BitSet threads = new BitSet();
    walk(
        part -> {
          if (part instanceof Running running) {
            threads.set(running.thread());
          }
        });
    return threads;
  }

  /** The thread that this waits for as a conjunct of a guard, or -1. */
  default int awaitedThread() {
    return this instanceof Not not && not.operand() instanceof Running running
        ? running.thread()
        : -1;
  }

  /** Whether this is the constant true, or the constant false. */
  default boolean is(boolean truth) {
    return this instanceof Constant constant && constant.value().equals(Value.of(truth));
  }

  /** The operands of the top-level {@code &&}s, in order; this expression if there are none. */
  default List<Expr> conjuncts() {
    List<Expr> conjuncts = new ArrayList<>();
    if (this instanceof Conditional and && and.otherwise().is(false)) {
      conjuncts.addAll(and.condition().conjuncts());
      conjuncts.addAll(and.then().conjuncts());
    } else {
      conjuncts.add(this);
    }
    return conjuncts;
  }

  static Expr of(boolean truth) {
    return new Constant(Value.of(truth));
  }

  static Expr of(long number) {
    return new Constant(Value.of(number));
  }

  static Expr of(Value value) {
    return new Constant(value);
  }

  static Expr load(Variable scalar) {
    return new Load(Place.of(scalar));
  }

  static Expr binary(Operator operator, Expr left, Expr right) {
    Type type = Bounds.of(operator, left.type(), right.type());
    if (left instanceof Constant a
        && right instanceof Constant b
        && operator.possibleError(b.type()) == null) {
      return of(type.valueOf(operator.apply(a.value().number(), b.value().number())));
    }
    return new Binary(operator, left, right, type);
  }

  static Expr conditional(Expr condition, Expr then, Expr otherwise) {
    if (condition instanceof Constant) {
      return condition.is(true) ? then : otherwise;
    }
    return new Conditional(condition, then, otherwise, Bounds.union(then.type(), otherwise.type()));
  }

  static Expr not(Expr operand) {
    if (operand instanceof Constant) {
      return of(operand.is(false));
    }
    return operand instanceof Not not ? not.operand() : new Not(operand);
  }

  static Expr and(Expr left, Expr right) {
    return conditional(left, right, of(false));
  }

  static Expr or(Expr left, Expr right) {
    return conditional(left, of(true), right);
  }

  static Expr negate(Expr operand) {
    return binary(Operator.SUBTRACT, of(0), operand);
  }

  static Expr complement(Expr operand) {
    return binary(Operator.SUBTRACT, of(-1), operand);
  }

  static Expr wrap(Type.Range type, Expr operand) {
    if (operand instanceof Constant constant) {
      return of(type.valueOf(type.wrap(constant.value().number())));
    }
    return type.covers(operand.type()) ? operand : new Wrap(type, operand);
  }

  /** A fixed value. */
  record Constant(Value value) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.constant(this);
    }

    @Override
    public Type type() {
      return value.type();
    }

    @Override
    public List<Expr> operands() {
      return List.of();
    }
  }

  /** The value at a place. */
  record Load(Place place) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.load(this);
    }

    @Override
    public Type type() {
      return place.variable().type();
    }

    @Override
    public List<Expr> operands() {
      Expr index = place.index();
      return index == null ? List.of() : List.of(index);
    }
  }

  /** Boolean negation. */
  record Not(Expr operand) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.not(this);
    }

    @Override
    public Type type() {
      return Type.bool();
    }

    @Override
    public List<Expr> operands() {
      return List.of(operand);
    }
  }

  /** Evaluates both operands. */
  record Binary(Operator operator, Expr left, Expr right, Type type) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.binary(this);
    }

    @Override
    public List<Expr> operands() {
      return List.of(left, right);
    }
  }

  /** Evaluates the condition and one branch. */
  record Conditional(Expr condition, Expr then, Expr otherwise, Type type) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.conditional(this);
    }

    @Override
    public List<Expr> operands() {
      return List.of(condition, then, otherwise);
    }
  }

  /** An integer brought into a range modulo its size, as by a cast. */
  record Wrap(Type.Range type, Expr operand) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.wrap(this);
    }

    @Override
    public List<Expr> operands() {
      return List.of(operand);
    }
  }

  /** Whether a thread has been started and has not finished. */
  record Running(int thread) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.running(this);
    }

    @Override
    public Type type() {
      return Type.bool();
    }

    @Override
    public List<Expr> operands() {
      return List.of();
    }
  }
}
