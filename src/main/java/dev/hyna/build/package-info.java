/** Internal. A step of the build, which is in no jar. */
@NullMarked
package dev.hyna.build;

import org.jspecify.annotations.NullMarked;
