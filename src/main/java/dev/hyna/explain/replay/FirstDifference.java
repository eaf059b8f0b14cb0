package dev.hyna.explain.replay;

import dev.hyna.explain.Explanation;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Transition;
import dev.hyna.policy.Letter;
import dev.hyna.policy.Track;
import dev.hyna.program.Cell;
import java.util.ArrayList;
import java.util.List;

/**
 * Where an observer first tells two runs apart.
 *
 * @param letter the index of the first differing letter; {@link Explanation#NONE} for the actions
 *     rule
 * @param inP the position of the transition that made p's letter or action there, if it has one
 * @param cells the cells of the track that differ there
 * @param shortSide the run that has nothing there, if one has not
 */
public record FirstDifference(int letter, int inP, int inQ, List<Cell> cells, int shortSide) {
  public int position(int side) {
    return side == 0 ? inP : inQ;
  }

  /** Whether the runs differ as soon as the slice begins. */
  public boolean isInherited() {
    return letter == 0 && !cells.isEmpty();
  }

  public static FirstDifference of(RunPair pair, ViolationCheck check) {
    if (check.determinism() == null) {
      int inP = closing(pair.p(), check);
      int inQ = closing(pair.q(), check);
      return new FirstDifference(
          Explanation.NONE,
          inP,
          inQ,
          List.of(),
          inP == Explanation.NONE ? 0 : inQ == Explanation.NONE ? 1 : Explanation.NONE);
    }
    List<Letter> p = check.word(pair.p());
    List<Letter> q = check.word(pair.q());
    int letter = RunPair.commonPrefix(p, q);
    List<Cell> cells = new ArrayList<>();
    if (check.tracks().get(0) instanceof Track.Cells track) {
      for (int i = 0; i < track.cells().size(); i++) {
        if (!p.get(Math.min(letter, p.size() - 1))
            .values()
            .get(i)
            .equals(q.get(Math.min(letter, q.size() - 1)).values().get(i))) {
          cells.add(track.cells().get(i));
        }
      }
    }
    return new FirstDifference(
        letter,
        maker(pair.p(), check, letter, cells),
        maker(pair.q(), check, letter, cells),
        cells,
        letter == p.size() ? 0 : letter == q.size() ? 1 : Explanation.NONE);
  }

  private static int closing(Execution run, ViolationCheck check) {
    return RunPair.closerOf(run, check.slice()).isEnd()
        ? Explanation.NONE
        : run.transitions().size() - 1;
  }

  /** A variable's first letter was made by the last change before the slice. */
  private static int maker(Execution run, ViolationCheck check, int letter, List<Cell> cells) {
    List<Transition> steps = run.transitions();
    int start = run.segmentStart(check.slice());
    if (letter == 0 && !cells.isEmpty()) {
      Track differing = new Track.Cells("", cells);
      int position = start - 1;
      while (position >= 0 && steps.get(position).letter(differing) == null) {
        position--;
      }
      return position;
    }
    return run.spelling(check.tracks().get(0), check.slice())
        .skip(cells.isEmpty() ? letter : letter - 1)
        .findFirst()
        .orElse(Explanation.NONE);
  }
}
