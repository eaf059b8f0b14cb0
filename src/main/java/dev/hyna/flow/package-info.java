/**
 * Works out what a program's graphs of steps say, whatever the values: loops, post-dominators,
 * which thread touches which cell, which cells are live, and which steps can be joined.
 */
@NullMarked
package dev.hyna.flow;

import org.jspecify.annotations.NullMarked;
