/**
 * Decides the definitions that ask whether the secret matters: the built-ins {@code possibilistic}
 * and {@code probabilistic}, and the named definitions that are no determinism.
 */
@NullMarked
package dev.hyna.check.secrecy;

import org.jspecify.annotations.NullMarked;
