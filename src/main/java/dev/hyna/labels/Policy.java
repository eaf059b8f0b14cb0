package dev.hyna.labels;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Policies for the program, written as in a {@code .hna} file. */
@Documented
@Target(ElementType.TYPE)
public @interface Policy {
  /** The text of one or more policies. */
  String value();
}
