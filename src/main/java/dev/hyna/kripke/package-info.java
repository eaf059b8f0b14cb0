/** Internal. The one interpreter of steps, and the Kripke structure that it spans. */
@NullMarked
package dev.hyna.kripke;

import org.jspecify.annotations.NullMarked;
