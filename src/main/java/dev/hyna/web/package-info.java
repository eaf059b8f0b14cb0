/**
 * Serves the playground. It only guards and relays: whatever reads a user's program runs in a child
 * process, which has a capped heap and can be killed.
 */
@NullMarked
package dev.hyna.web;

import org.jspecify.annotations.NullMarked;
