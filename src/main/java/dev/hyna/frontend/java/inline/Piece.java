package dev.hyna.frontend.java.inline;

import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.program.Expr;

/**
 * A primitive or a string, as part of a text.
 *
 * @param present false in the runs whose text lacks this part
 * @param fixed whether it is the same in all runs by nature, so that a print needs no hole for it
 */
record Piece(Known value, JavaType type, Known present, boolean fixed) {
  Piece(Known value, JavaType type, boolean fixed) {
    this(value, type, Known.truth(Expr.of(true)), fixed);
  }
}
