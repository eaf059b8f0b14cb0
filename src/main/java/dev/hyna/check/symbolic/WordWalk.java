package dev.hyna.check.symbolic;

import dev.hyna.check.Violation;
import dev.hyna.check.symbolic.bdd.Bdd;
import dev.hyna.check.symbolic.bdd.Region;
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
 */
final class WordWalk {

  private final Structure structure;
  private final Bdd bdd;
  private final Observation track;
  private final Formula.Form form;
  private final int closers;
  private int letters;
  private boolean conclusive = true;

  /**
   * @param closers the closers whose slices count
   */
  WordWalk(Structure structure, Observation track, Formula.Form form, int closers) {
    this.structure = structure;
    this.bdd = structure.bdd;
    this.track = track;
    this.form = form;
    this.closers = closers;
  }

  /** Whether finding no failure was a proof. */
  boolean wasConclusive() {
    return conclusive;
  }

  /**
   * The sets can take very long to repeat, as under counters of many periods. Unless the failure is
   * known to exist, the walk stops once it has long met no new world.
   */
  @Nullable Failure search(int entries, boolean isKnownToFail) {
    int alive = bdd.and(structure.closesLater(), closers);
    int set = bdd.and(entries, alive);
    Failure failure = track.startsWithLetter ? fork(set, structure.moves(List.of())) : null;
    if (failure != null || track.spelling.isEmpty()) {
      return failure;
    }
    int longest = track.mustBeLongest(form);
    int stalls = track.stalls(form);
    int seen = set;
    int lastNews = 0;
    int landmark = set;
    Region region = bdd.region();
    for (; ; letters++) {
      int between = track.quiet.closure(set);
      int spelled = bdd.and(track.spelling.after(between), alive);
      failure = fork(spelled, track.spelling);
      if (failure == null) {
        failure = stopShort(between, longest, spelled, Violation.Kind.FORMULA);
      }
      if (failure == null) {
        failure = stopShort(between, stalls, spelled, Violation.Kind.STALLING);
      }
      int next = bdd.exists(spelled, track.labelCube);
      // Every failure from a subset of an earlier set has already been looked for.
      if (failure != null || bdd.implies(next, set) || bdd.implies(next, landmark)) {
        return failure;
      }
      set = next;
      landmark = Integer.bitCount(letters) == 1 ? set : landmark;
      if (!bdd.implies(set, seen)) {
        seen = bdd.or(seen, set);
        lastNews = letters;
      } else if (!isKnownToFail && letters > 4L * lastNews + structure.tuning.patience()) {
        conclusive = false;
        return null;
      }
      region.keepOnly(set, seen, landmark);
    }
  }

  /** Two different latest letters under one closer. */
  private @Nullable Failure fork(int set, Moves last) {
    int letterCube = structure.cube(track.letter);
    int shown = bdd.project(set, bdd.and(letterCube, structure.actionCube));
    BitSet levels = Field.levels(track.letter);
    for (int level = levels.length() - 1; level >= 0; level = levels.previousSetBit(level - 1)) {
      int bit = bdd.variable(level);
      int torn =
          bdd.and(
              bdd.andExists(shown, bit, letterCube),
              bdd.andExists(shown, Bdd.not(bit), letterCube));
      if (torn != Bdd.FALSE) {
        BitSet closer = structure.pick(torn);
        int choices = bdd.and(shown, structure.valued(structure.labels.actionFields(), closer));
        int first = structure.valued(track.letter, structure.pick(choices));
        Action action = structure.labels.read(closer);
        return new Failure(
            Violation.Kind.FORMULA,
            action,
            goingOn(last, first, action),
            goingOn(last, Bdd.not(first), action));
      }
    }
    return null;
  }

  private @Nullable Failure stopShort(int between, int stops, int spelled, Violation.Kind kind) {
    int stopping = bdd.project(bdd.and(between, stops), structure.actionCube);
    if (!bdd.meets(stopping, spelled)) {
      return null;
    }
    Action closer =
        structure.labels.read(
            structure.pick(bdd.and(stopping, bdd.project(spelled, structure.actionCube))));
    List<Leg> shorter = commonWord();
    if (kind == Violation.Kind.STALLING) {
      shorter.add(Leg.until(track.quiet, track.stalled(), true));
    } else if (closer.isEnd()) {
      shorter.add(Leg.until(track.quiet, track.finalWorlds(form), !form.usesDone()));
    } else {
      shorter.addAll(Leg.toAction(structure, track.quiet, structure.labels.closingAs(bdd, closer)));
    }
    return new Failure(kind, closer, shorter, goingOn(track.spelling, Bdd.TRUE, closer));
  }

  /**
   * The common word, one of these letters, and the way to the closer. No moves means the first
   * letter.
   */
  private List<Leg> goingOn(Moves last, int letter, Action closer) {
    List<Leg> legs = commonWord();
    legs.addAll(
        last.isEmpty()
            ? List.of(Leg.until(last, letter, false))
            : List.of(Leg.roam(track.quiet), Leg.once(last, letter)));
    legs.addAll(
        closer.isEnd()
            ? List.of(Leg.until(structure.silentMoves, track.ends(form), true))
            : Leg.toAction(
                structure, structure.silentMoves, structure.labels.closingAs(bdd, closer)));
    return legs;
  }

  private List<Leg> commonWord() {
    List<Leg> legs = new ArrayList<>();
    for (int i = 0; i < letters; i++) {
      legs.add(Leg.roam(track.quiet));
      legs.add(Leg.once(track.spelling, Bdd.TRUE));
    }
    return legs;
  }
}
