/** Reduces a problem, races the engines on it and gathers the outcome. */
@NullMarked
package dev.hyna.check.driver;

import org.jspecify.annotations.NullMarked;
