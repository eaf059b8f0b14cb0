/**
 * Holds findings, and what every report needs to show them. The packages below make them, each
 * using only the earlier ones: {@code replay}, {@code shorten}, {@code cause}, {@code story},
 * {@code driver}.
 */
@NullMarked
package dev.hyna.explain;

import org.jspecify.annotations.NullMarked;
