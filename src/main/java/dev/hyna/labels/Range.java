package dev.hyna.labels;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/**
 * The values that an integer field or entry parameter takes as an input. A narrow range makes a
 * check fast.
 */
@Documented
@Target({ElementType.FIELD, ElementType.PARAMETER, ElementType.METHOD})
public @interface Range {
  /** The least value. */
  long min();

  /** The greatest value. */
  long max();
}
