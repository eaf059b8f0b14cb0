/** Decides determinisms on the slices of a listed Kripke structure, or of a sample of it. */
@NullMarked
package dev.hyna.check.explicit;

import org.jspecify.annotations.NullMarked;
