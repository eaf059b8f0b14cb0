package dev.hyna.frontend.hyn.typed;

import dev.hyna.frontend.hyn.syntax.Item;
import dev.hyna.frontend.hyn.syntax.Term;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A procedure or a function. Its body is checked once, after all signatures are known. */
public final class Procedure implements Symbol {
  /** A parameter has no storage where its type has an error. */
  public record Parameter(Term.Name name, boolean byReference, @Nullable Storage storage) {}

  /** A call in the body. */
  record Use(Procedure callee, Span span) {}

  final Item.Procedure declaration;
  final List<Use> calls = new ArrayList<>();
  private final List<Parameter> parameters;
  private final @Nullable Shape result;
  Statement.Block body;

  /**
   * Whether it is one {@code return} without a release, a draw or a call of any other sort of
   * procedure.
   */
  boolean isOneExpression;

  Procedure(Item.Procedure declaration, List<Parameter> parameters, @Nullable Shape result) {
    this.declaration = declaration;
    this.parameters = List.copyOf(parameters);
    this.result = result;
    this.body = new Statement.Block(List.of(), declaration.body().span());
  }

  public Term.Name name() {
    return declaration.name();
  }

  public List<Parameter> parameters() {
    return parameters;
  }

  /** Null where it has none, or where its type has an error. */
  public @Nullable Shape result() {
    return result;
  }

  public Statement.Block body() {
    return body;
  }

  @Override
  public Kind kind() {
    return Kind.PROCEDURE;
  }
}
