/** Internal. The language of programs and policies. */
@NullMarked
package dev.hyna.frontend.hyn;

import org.jspecify.annotations.NullMarked;
