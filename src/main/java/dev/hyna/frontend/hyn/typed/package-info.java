/**
 * Resolves names and checks types, which gives a typed tree and a symbol table even for a file with
 * errors.
 */
@NullMarked
package dev.hyna.frontend.hyn.typed;

import org.jspecify.annotations.NullMarked;
