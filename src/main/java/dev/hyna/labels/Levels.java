package dev.hyna.labels;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** The security levels of a program, which is then checked once with each level as the observer. */
@Documented
@Target(ElementType.TYPE)
public @interface Levels {
  /** Chains from low to high, such as {@code "Guest < Staff < Board, Guest < Auditor < Board"}. */
  String value();
}
