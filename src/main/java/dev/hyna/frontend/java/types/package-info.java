/** Internal. Java syntax trees, and the classes, members and types that they declare or use. */
@NullMarked
package dev.hyna.frontend.java.types;

import org.jspecify.annotations.NullMarked;
