/** Links the jar ahead of time. It is a step of the build, and is in no jar. */
@NullMarked
package dev.hyna.build;

import org.jspecify.annotations.NullMarked;
