package dev.hyna.labels;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/**
 * Seen by the observer: every change of a field, or the value of a parameter of the entry method.
 */
@Documented
@Target({ElementType.FIELD, ElementType.PARAMETER})
public @interface Public {}
