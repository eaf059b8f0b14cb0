/** Decides determinisms and the actions rule on sets of worlds that are held as BDDs. */
@NullMarked
package dev.hyna.check.symbolic;

import org.jspecify.annotations.NullMarked;
