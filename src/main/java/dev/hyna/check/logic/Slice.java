package dev.hyna.check.logic;

import dev.hyna.kripke.WorldGraph;
import dev.hyna.work.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A set of segments as a graph whose paths from {@link #SOURCE} to {@link #SINK} spell their words.
 * An edge adds at most one letter to each track. The edges from the source spell the first letters;
 * those to the sink spell nothing but the last track, which says that the segment is done. Every
 * edge lies on such a path.
 */
final class Slice {
  static final int SOURCE = 0;
  static final int SINK = 1;
  static final int NO_LETTER = WorldGraph.NONE;
  static final int DONE_LETTER = 0;

  private final int width;
  private final IntArrayList sources = new IntArrayList();
  private final IntArrayList targets = new IntArrayList();
  private final IntArrayList origins = new IntArrayList();
  private final IntArrayList letters = new IntArrayList();
  private int nodes = 2;
  private int letterBound;
  private @Nullable Adjacency outgoing;
  private @Nullable Adjacency incoming;
  private @Nullable Cycles cycles;

  /** A slice to which edges are then added, before anything is asked of it. */
  Slice(int width) {
    this.width = width;
  }

  static IntList doneWord(boolean done) {
    return done ? IntList.of(DONE_LETTER) : IntList.of();
  }

  int addNode() {
    return nodes++;
  }

  /** The origin is the maker's own note of what the edge stands for. */
  void addEdge(int from, int to, int origin, IntUnaryOperator letterOfTrack, Budget budget) {
    budget.spend(2);
    budget.requireMemory(2L * Integer.BYTES * (5 + width) * edgeCount());
    sources.add(from);
    targets.add(to);
    origins.add(origin);
    for (int track = 0; track < width; track++) {
      int letter = letterOfTrack.applyAsInt(track);
      letters.add(letter);
      letterBound = track == doneTrack() ? letterBound : Math.max(letterBound, letter + 1);
    }
  }

  /** Every letter, but that of done, is less than this. */
  int letterBound() {
    return letterBound;
  }

  int width() {
    return width;
  }

  int doneTrack() {
    return width - 1;
  }

  int nodeCount() {
    return nodes;
  }

  int edgeCount() {
    return sources.size();
  }

  int source(int edge) {
    return sources.getInt(edge);
  }

  int target(int edge) {
    return targets.getInt(edge);
  }

  int origin(int edge) {
    return origins.getInt(edge);
  }

  int letter(int edge, int track) {
    return letters.getInt(edge * width + track);
  }

  boolean spells(int edge, int track) {
    return letter(edge, track) != NO_LETTER;
  }

  int[] edgesFrom(int node) {
    if (outgoing == null) {
      outgoing = new Adjacency(nodes, sources);
    }
    return outgoing.of(node);
  }

  int[] edgesTo(int node) {
    if (incoming == null) {
      incoming = new Adjacency(nodes, targets);
    }
    return incoming.of(node);
  }

  Cycles cycles(Budget budget) {
    if (cycles == null) {
      cycles = new Cycles(this, budget);
    }
    return cycles;
  }
}
