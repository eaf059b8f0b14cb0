package dev.hyna.frontend.java.inline;

import dev.hyna.frontend.java.types.JavaType;

/**
 * A primitive or a string, as part of a text.
 *
 * @param present false in the runs whose text lacks this part
 * @param fixed whether it is the same in all runs by nature, so that a print needs no hole for it
 */
record Piece(AbstractValue value, JavaType type, AbstractValue present, boolean fixed) {
  Piece(AbstractValue value, JavaType type, boolean fixed) {
    this(value, type, AbstractValue.of(true), fixed);
  }
}
