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
 * @param text the characters of a known string, or the pattern of a template
 * @param constant the enum constant that it is
 * @param born where an instance is made
 */
public record HeapObject(
    int id,
    Kind kind,
    JavaType type,
    String title,
    String text,
    @Nullable FieldInfo constant,
    @Nullable Span born) {
  /** What is known of it. */
  public enum Kind {
    NULL,
    INSTANCE,
    /** Stands for every string with these characters. */
    TEXT,
    /** A string of the input, which differs from every other. */
    FRESH_TEXT,
    /** A string that can be passed around, but neither compared nor shown. */
    UNKNOWN_TEXT,
    /** No object of the program: the letter that is output before the values of a print. */
    TEMPLATE
  }

  public boolean isText() {
    return kind == Kind.TEXT || kind == Kind.FRESH_TEXT || kind == Kind.UNKNOWN_TEXT;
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
