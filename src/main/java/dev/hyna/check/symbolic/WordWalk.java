package dev.hyna.check.symbolic;

import dev.hyna.check.Violation;
import dev.hyna.check.symbolic.bdd.Arena;
import dev.hyna.check.symbolic.bdd.Bdd;
import dev.hyna.policy.Formula;
import dev.hyna.program.Action;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides a determinism on the slices of one entry set with a single copy of the program. Until the
 * first failure all segments with one closer spell one word, so it is enough to follow the set of
 * worlds reached after each number of letters. The closer rides along in the action's fields.
 *
 * <p>Entry worlds may also carry a key in the q levels. Only those with equal keys are compared.
 */
final class WordWalk {
  private final EncodedStructure structure;
  private final StateSpace space;
  private final Bdd bdd;
  private final TrackMoves track;
  private final Formula.Form form;
  private final int alive;
  private final int slice;
  private long letters;
  private boolean conclusive = true;

  /**
   * @param closers the closers whose slices count
   */
  WordWalk(EncodedStructure structure, TrackMoves track, Formula.Form form, int closers) {
    this.structure = structure;
    this.space = structure.space;
    this.bdd = space.bdd;
    this.track = track;
    this.form = form;
    this.alive = bdd.and(structure.closesLater(), closers);
    this.slice = bdd.and(space.actionCube, space.inQ(space.worldCube));
  }

  /** Whether finding no failure was a proof. */
  boolean wasConclusive() {
    return conclusive;
  }

  /** The sets can take very long to repeat, so the walk stops after so many letters. */
  @Nullable FailurePlan search(int entries, long maxLetters) {
    int set = bdd.and(entries, alive);
    FailurePlan failure = track.startsWithLetter ? fork(set, new Moves(space, List.of())) : null;
    if (failure != null || track.spelling.isEmpty()) {
      return failure;
    }
    int landmark = set;
    Arena arena = bdd.arena();
    for (; letters < maxLetters; letters++) {
      int between = track.quiet.closure(set);
      int spelled = bdd.and(track.spelling.after(between), alive);
      failure = atNextLetter(between, spelled);
      int next = bdd.exists(spelled, track.labelCube);
      // Every failure from a subset of an earlier set has already been looked for.
      if (failure != null || bdd.implies(next, set) || bdd.implies(next, landmark)) {
        return failure;
      }
      set = next;
      landmark = Long.bitCount(letters) == 1 ? set : landmark;
      arena.keepOnly(set, landmark);
    }
    conclusive = false;
    return null;
  }

  /**
   * Whether worlds that have spelled one word, and have equal keys, can disagree on the next
   * letter.
   */
  boolean failsAtNextLetter(int set) {
    int between = track.quiet.closure(bdd.and(set, alive));
    return atNextLetter(between, bdd.and(track.spelling.after(between), alive)) != null;
  }

  private @Nullable FailurePlan atNextLetter(int between, int spelled) {
    if (spelled == Bdd.FALSE) {
      return null;
    }
    FailurePlan failure = fork(spelled, track.spelling);
    if (failure == null) {
      failure = stopShort(between, track.mustBeLongest(form), spelled, Violation.Difference.WORDS);
    }
    return failure != null
        ? failure
        : stopShort(between, track.stalls(form), spelled, Violation.Difference.STALLING);
  }

  /** Two different latest letters in one slice. */
  private @Nullable FailurePlan fork(int set, Moves last) {
    int torn = space.ambiguous(set, track.letter, slice);
    if (torn == Bdd.FALSE) {
      return null;
    }
    BitSet closer = space.pick(torn);
    int choices =
        bdd.project(
            bdd.and(set, space.valued(space.labels.actionFields(), closer)),
            space.cube(track.letter));
    int first = space.valued(track.letter, space.pick(choices));
    Action action = space.labels.read(closer);
    return new FailurePlan(
        Violation.Difference.WORDS,
        action,
        goingOn(last, first, action),
        goingOn(last, Bdd.not(first), action));
  }

  private @Nullable FailurePlan stopShort(
      int between, int stops, int spelled, Violation.Difference difference) {
    int stopping = bdd.andExists(between, stops, space.worldCube);
    if (!bdd.meets(stopping, spelled)) {
      return null;
    }
    Action closer = space.labels.read(space.pick(bdd.and(stopping, bdd.project(spelled, slice))));
    List<PathPiece> shorter = commonWord();
    if (difference == Violation.Difference.STALLING) {
      shorter.add(PathPiece.until(track.quiet, track.stalled(), true));
    } else if (closer.isEnd()) {
      shorter.add(PathPiece.until(track.quiet, track.finalWorlds(form), !form.usesDone()));
    } else {
      shorter.addAll(
          PathPiece.toAction(structure, track.quiet, space.labels.closingAs(bdd, closer)));
    }
    return new FailurePlan(difference, closer, shorter, goingOn(track.spelling, Bdd.TRUE, closer));
  }

  /**
   * The common word, one of these letters, and the way to the closer. No moves means the first
   * letter.
   */
  private List<PathPiece> goingOn(Moves last, int letter, Action closer) {
    List<PathPiece> pieces = commonWord();
    pieces.addAll(
        last.isEmpty()
            ? List.of(PathPiece.until(last, letter, false))
            : List.of(PathPiece.roam(track.quiet), PathPiece.once(last, letter)));
    pieces.addAll(
        closer.isEnd()
            ? List.of(PathPiece.until(structure.silentMoves, track.ends(form), true))
            : PathPiece.toAction(
                structure, structure.silentMoves, space.labels.closingAs(bdd, closer)));
    return pieces;
  }

  private List<PathPiece> commonWord() {
    List<PathPiece> pieces = new ArrayList<>();
    for (long i = 0; i < letters; i++) {
      pieces.add(PathPiece.roam(track.quiet));
      pieces.add(PathPiece.once(track.spelling, Bdd.TRUE));
    }
    return pieces;
  }
}
