/** Takes a violation through replay, shortening, diagnosis and wording. */
@NullMarked
package dev.hyna.explain.driver;

import org.jspecify.annotations.NullMarked;
