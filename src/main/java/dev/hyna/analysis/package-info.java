/** Takes a file through the chain to its report, which every command and the API share. */
@NullMarked
package dev.hyna.analysis;

import org.jspecify.annotations.NullMarked;
