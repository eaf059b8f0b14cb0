/** Tells the findings that an earlier report has from new ones, for {@code --baseline}. */
@NullMarked
package dev.hyna.analysis.baseline;

import org.jspecify.annotations.NullMarked;
