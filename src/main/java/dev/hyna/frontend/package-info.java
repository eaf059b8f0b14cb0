/** Internal. Text in; a program and its policies out. */
@NullMarked
package dev.hyna.frontend;

import org.jspecify.annotations.NullMarked;
