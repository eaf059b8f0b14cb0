/** Serves the pages of {@code hyna explain}, one for each error, warning and cause. */
@NullMarked
package dev.hyna.manual;

import org.jspecify.annotations.NullMarked;
