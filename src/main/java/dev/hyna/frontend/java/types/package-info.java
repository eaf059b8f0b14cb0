/** Parses Java, and resolves the classes, members and types that it declares or uses. */
@NullMarked
package dev.hyna.frontend.java.types;

import org.jspecify.annotations.NullMarked;
