package dev.hyna.check.relational;

import dev.hyna.check.term.IntTerm;
import dev.hyna.check.term.PathCondition;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * A set of worlds that agree on where the threads stand: one for each valuation under which the
 * path condition holds. Nobody changes its arrays once it is built.
 */
final class SymbolicState {
  /** What the future of a state depends on, apart from its path condition. */
  record Contents(IntList locations, List<IntTerm> values, Map<Integer, SymbolicWord> words) {}

  final int[] locations;

  /** For each thread, how often it has gone round each loop around it in this segment. */
  final int[][] rounds;

  /** For each thread, at least the number of its reads in this segment, which names the next. */
  final int[] reads;

  /** A term for each variable; see {@code ArrayTerms} for arrays. */
  final IntTerm[] values;

  /** By the track's number. A track that has got no letter in this segment is left out. */
  final Map<Integer, SymbolicWord> words;

  final PathCondition path;
  final SymbolicRun run;

  SymbolicState(
      int[] locations,
      int[][] rounds,
      int[] reads,
      IntTerm[] values,
      Map<Integer, SymbolicWord> words,
      PathCondition path,
      SymbolicRun run) {
    this.locations = locations;
    this.rounds = rounds;
    this.reads = reads;
    this.values = values;
    this.words = words;
    this.path = path;
    this.run = run;
  }

  int location(int thread) {
    return locations[thread];
  }

  Contents contents() {
    return new Contents(IntList.of(locations), Arrays.asList(values), words);
  }

  SymbolicState with(PathCondition otherPath, SymbolicRun otherRun) {
    return new SymbolicState(locations, rounds, reads, values, words, otherPath, otherRun);
  }

  SymbolicState with(IntTerm[] otherValues, PathCondition otherPath) {
    return new SymbolicState(locations, rounds, reads, otherValues, words, otherPath, run);
  }

  SymbolicState with(Map<Integer, SymbolicWord> otherWords) {
    return new SymbolicState(locations, rounds, reads, values, otherWords, path, run);
  }

  SymbolicState where(IntTerm condition) {
    return with(path.and(condition), run);
  }
}
