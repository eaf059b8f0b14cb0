package dev.hyna.frontend;

import dev.hyna.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A statement or a declaration of either language, with just enough structure to edit its text.
 *
 * @param span all of it, with its semicolon
 * @param target what it assigns or declares; of a Java method, its return type
 * @param value what it assigns, outputs, tests or locks; of a Java method, the thrown type that
 *     admits {@code join}
 */
public record SourceStatement(
    Kind kind, Span span, @Nullable Span target, @Nullable Span value, List<Body> bodies) {
  /** An {@code IF} has one or two bodies, and {@code else if} is an {@code IF} in the second. */
  public enum Kind {
    ASSIGNMENT,
    VARIABLE,
    /** Of something other than a variable, a method or a class. */
    DECLARATION,
    OUTPUT,
    LOCK,
    UNLOCK,
    SKIP,
    BREAK,
    /** Any other statement after which the next one does not run. */
    JUMP,
    IF,
    LOOP,
    ATOMIC,
    SYNCHRONIZED,
    PARALLEL,
    COPIES,
    METHOD,
    CLASS,
    OTHER
  }

  /** What a body needs before it can take another statement. */
  public enum Shape {
    /** Nothing. */
    SEQUENCE,
    /** Braces. */
    STATEMENT,
    /** Braces and a semicolon, as the body of a lambda or a call in {@code P() || Q()} does. */
    EXPRESSION
  }

  /**
   * The statements of a block, a branch or a loop.
   *
   * @param isRoutine whether it is that of a procedure, a method, a lambda or a parallel branch
   */
  public record Body(Span span, Shape shape, boolean isRoutine, List<SourceStatement> statements) {}
}
