package dev.hyna.labels;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/**
 * Hidden from the observer. A parameter of the entry method, or a field without an initializer,
 * starts with any value.
 */
@Documented
@Target({ElementType.FIELD, ElementType.PARAMETER})
public @interface Secret {}
