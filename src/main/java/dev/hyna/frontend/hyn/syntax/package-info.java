/** Parses programs and policies into trees of what was written, and explains syntax errors. */
@NullMarked
package dev.hyna.frontend.hyn.syntax;

import org.jspecify.annotations.NullMarked;
