/**
 * Reads the language of programs and policies: {@code syntax} parses, {@code typed} checks, and
 * {@code lower} writes out. Policies are resolved here, against the finished program.
 */
@NullMarked
package dev.hyna.frontend.hyn;

import org.jspecify.annotations.NullMarked;
