/** Internal. Slices of a listed Kripke structure, and determinism on them. */
@NullMarked
package dev.hyna.check.explicit;

import org.jspecify.annotations.NullMarked;
