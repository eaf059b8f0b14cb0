package dev.hyna.labels;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/**
 * Seen by the observer: every change of a field, a parameter of the entry method, or each result of
 * a method.
 */
@Documented
@Target({ElementType.FIELD, ElementType.PARAMETER, ElementType.METHOD})
public @interface Public {
  /** One of the {@link Levels}, which sees it, as do those above. Without one, everybody does. */
  String value() default "";
}
