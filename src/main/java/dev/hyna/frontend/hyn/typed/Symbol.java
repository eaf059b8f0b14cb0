package dev.hyna.frontend.hyn.typed;

import dev.hyna.frontend.hyn.syntax.Item;
import dev.hyna.frontend.hyn.syntax.Term;
import dev.hyna.program.Type;

/** What a name stands for. */
public sealed interface Symbol
    permits Procedure,
        Symbol.Storage,
        Symbol.Fixed,
        Symbol.TypeName,
        Symbol.Named,
        Symbol.Pending,
        Symbol.Broken {
  Kind kind();

  /** The sorts of things that have names. */
  enum Kind {
    VARIABLE("a variable"),
    CONSTANT("a constant"),
    LITERAL("an enum literal"),
    TYPE("a type"),
    FIELD("a field"),
    MUTEX("a mutex"),
    SEMAPHORE("a semaphore"),
    QUEUE("a queue"),
    CHANNEL("a channel"),
    ACTION("an action"),
    PROCEDURE("a procedure"),
    LEVEL("a level"),
    POLICY("a policy"),
    NODE("a node"),
    /** No symbol is of this kind: it only words what a policy asks for. */
    TRACK("a global variable or a channel");

    private final String noun;

    Kind(String noun) {
      this.noun = noun;
    }

    static Kind of(Item.Resource resource) {
      return valueOf(resource.name());
    }

    @Override
    public String toString() {
      return noun;
    }
  }

  /**
   * A variable, a mutex, a semaphore, or a queue, whose shape is an array.
   *
   * @param isCounter whether a {@code for} counts with it, so that nothing else may assign it
   */
  record Storage(Kind kind, Term.Name name, Shape shape, boolean isCounter) implements Symbol {
    public static Storage variable(Term.Name name, Shape shape) {
      return new Storage(Kind.VARIABLE, name, shape, false);
    }

    /** The variable that counts the values in a queue. */
    public Storage length() {
      Type count = Type.Range.of(0, ((Shape.Array) shape).length());
      return variable(
          new Term.Name("len(" + name.text() + ")", name.span()), new Shape.Scalar(count));
    }
  }

  /** A constant, an enum literal, or the index of a {@code parallel}. */
  record Fixed(Kind kind, Expression.Constant value) implements Symbol {}

  /** An enum, a record, or a name that {@code type} gives. */
  record TypeName(Shape shape, boolean isEnum) implements Symbol {
    @Override
    public Kind kind() {
      return Kind.TYPE;
    }
  }

  /** A channel, an action or a level, which its name identifies. */
  record Named(Kind kind) implements Symbol {}

  /** A top-level name whose declaration has not been reached yet. */
  record Pending(Kind kind) implements Symbol {}

  /** A name whose declaration has an error. Its uses are passed over in silence. */
  record Broken(Kind kind) implements Symbol {}
}
