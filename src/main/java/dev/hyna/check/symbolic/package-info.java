/** Internal. Decides determinisms on BDDs. */
@NullMarked
package dev.hyna.check.symbolic;

import org.jspecify.annotations.NullMarked;
