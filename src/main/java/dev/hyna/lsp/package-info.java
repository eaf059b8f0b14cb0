/**
 * Serves editors, as the language server behind {@code hyna lsp}.
 *
 * <p>The server's own process only parses and resolves names, which is quick. Checks and repairs
 * run in a second process with a small heap, so that a runaway can neither delay the editor nor
 * fill the machine's memory.
 */
@NullMarked
package dev.hyna.lsp;

import org.jspecify.annotations.NullMarked;
