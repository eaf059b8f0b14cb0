package dev.hyna.labels;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/**
 * Hidden from the observer. A field, whatever its initializer, a parameter or a method's result can
 * be any value.
 */
@Documented
@Target({ElementType.FIELD, ElementType.PARAMETER, ElementType.METHOD})
public @interface Secret {
  /** One of the {@link Levels}, which sees it, as do those above. Without one, nobody does. */
  String value() default "";
}
