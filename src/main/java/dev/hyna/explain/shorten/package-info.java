/** Edits two failing runs until they are short and alike. */
@NullMarked
package dev.hyna.explain.shorten;

import org.jspecify.annotations.NullMarked;
