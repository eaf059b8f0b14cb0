package dev.hyna.report.html;

import dev.hyna.kripke.Execution;
import dev.hyna.policy.Track;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where the words of a track first part, between the first run and another.
 *
 * @param letter the position in both words; one of them may end there
 */
record WordDifference(Track track, int segment, int otherRun, int letter) {
  /** Null where all runs spell one word. */
  static @Nullable WordDifference find(List<Execution> runs, Track track, int segment) {
    Object[] first = runs.get(0).word(track, segment).toArray();
    for (int run = 1; run < runs.size(); run++) {
      int letter = Arrays.mismatch(first, runs.get(run).word(track, segment).toArray());
      if (letter >= 0) {
        return new WordDifference(track, segment, run, letter);
      }
    }
    return null;
  }

  boolean concerns(int run) {
    return run == 0 || run == otherRun;
  }

  /** How many transitions the run has made when it spells the letter; -1 if it stops short. */
  int spelledAfter(Execution run) {
    int changes = track instanceof Track.Cells ? letter : letter + 1;
    return changes == 0
        ? run.segmentStart(segment)
        : run.spelling(track, segment)
            .skip(changes - 1)
            .map(position -> position + 1)
            .findFirst()
            .orElse(-1);
  }
}
