/** Internal. Java source in; a program and its policies out. */
@NullMarked
package dev.hyna.frontend.java;

import org.jspecify.annotations.NullMarked;
