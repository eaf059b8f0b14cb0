package dev.hyna.flow;

import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import java.util.BitSet;
import java.util.Set;

/**
 * What lies between a branch and the place where its ways meet again.
 *
 * @param locations the branch itself is among them only if a way leads back to it, as in a loop
 * @param steps those that are taken or not as the branch goes, in the threads that they start too
 */
public record Arms(
    ThreadGraph thread, int branch, int meeting, BitSet locations, Set<Step> steps) {}
