/** Measures how much of the secret an observer learns: min-entropy and Shannon leakage. */
@NullMarked
package dev.hyna.check.measure;

import org.jspecify.annotations.NullMarked;
