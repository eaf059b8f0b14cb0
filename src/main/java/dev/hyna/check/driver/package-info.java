/** Internal. Reduces a problem, chooses an engine and gathers the outcome. */
@NullMarked
package dev.hyna.check.driver;

import org.jspecify.annotations.NullMarked;
