package dev.hyna.frontend.java.code;

import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.program.Expr;
import dev.hyna.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * One object. No two objects of a run share one of these while both are in use.
 *
 * @param title what a report calls it
 * @param value what is fixed about it: a string or another value, the pattern of a template, the
 *     field of an enum constant, the type that a class object or a {@code SPELLED} string is about
 * @param born where an instance is made
 */
public record HeapObject(
    int id, Kind kind, JavaType type, String title, @Nullable Object value, @Nullable Span born) {
  /** What is known of it. */
  public enum Kind {
    NULL,
    INSTANCE,
    /** Stands for every string, floating-point number or big number with this value. */
    VALUE,
    /** A string of the input, which differs from every other. */
    FRESH_TEXT,
    /** The message that the JVM gives an exception at one place. It can only be shown. */
    JVM_TEXT,
    /** A string that is two others, one after the other. Its fields say which. */
    JOINED,
    /** A string that spells the number or the character in its field. */
    SPELLED,
    /** A value that is not known, but is the same in the two runs that are compared. */
    PUBLIC_UNKNOWN,
    /** A value of which nothing is known. */
    UNKNOWN,
    /** No object of the program: the letter that is output before the values of a print. */
    TEMPLATE
  }

  /** The enum constant that it is. */
  public @Nullable FieldInfo constant() {
    return value instanceof FieldInfo field ? field : null;
  }

  /** What printing a value shows. */
  public String text() {
    return String.valueOf(value);
  }

  /** Whether it is known by its contents, so that `==` on it cannot be told from its number. */
  public boolean isValue() {
    return kind != Kind.NULL && kind != Kind.INSTANCE && kind != Kind.TEMPLATE;
  }

  public boolean isComposed() {
    return kind == Kind.JOINED || kind == Kind.SPELLED;
  }

  public Expr reference() {
    return Heap.reference(id);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof HeapObject that && id == that.id;
  }

  @Override
  public int hashCode() {
    return id;
  }
}
