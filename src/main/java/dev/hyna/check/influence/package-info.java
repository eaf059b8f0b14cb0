/**
 * Proves from a program's text alone that the secret changes no view and no odds, so that wide
 * secrets and many threads need no listing. It can only prove: where it fails, nothing is known.
 */
@NullMarked
package dev.hyna.check.influence;

import org.jspecify.annotations.NullMarked;
