/** Internal. An inlined Java program as a rough graph, and its shrinking into a program. */
@NullMarked
package dev.hyna.frontend.java.draft;

import org.jspecify.annotations.NullMarked;
