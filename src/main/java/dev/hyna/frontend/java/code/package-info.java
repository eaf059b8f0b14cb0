/**
 * Compiles a Java method, when it is first reached, to a flat list of instructions in which every
 * check, jump and access to the heap is explicit.
 */
@NullMarked
package dev.hyna.frontend.java.code;

import org.jspecify.annotations.NullMarked;
