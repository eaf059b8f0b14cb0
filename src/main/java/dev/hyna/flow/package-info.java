/**
 * Works out what a program's graphs of steps say, whatever the values: loops, post-dominators,
 * which thread touches which cell, and which cells are live.
 */
@NullMarked
package dev.hyna.flow;

import org.jspecify.annotations.NullMarked;
