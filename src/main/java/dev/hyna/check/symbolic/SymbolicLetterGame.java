package dev.hyna.check.symbolic;

import dev.hyna.check.symbolic.bdd.Arena;
import dev.hyna.check.symbolic.bdd.Bdd;
import dev.hyna.program.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The game behind stalling: the schedule and the other inputs try to give a track another letter,
 * and the values of secret reads try to prevent it.
 */
final class SymbolicLetterGame {
  private final EncodedStructure structure;
  private final StateSpace space;
  private final Bdd bdd;
  private final TrackMoves track;

  /** The steps of each secret read: one, or in a model one for each value. */
  private final Map<List<Integer>, List<Step>> reads = new LinkedHashMap<>();

  private final Map<Step, Relation> quietReads = new HashMap<>();
  private final List<Relation> quietOthers = new ArrayList<>();

  SymbolicLetterGame(EncodedStructure structure, TrackMoves track) {
    this.structure = structure;
    this.space = structure.space;
    this.bdd = space.bdd;
    this.track = track;
    for (EncodedStep encoded : structure.steps()) {
      Step step = encoded.step();
      if (isSecret(step)) {
        int choice = step.secretChoice() == Step.NO_CHOICE ? -1 - step.id() : step.secretChoice();
        reads
            .computeIfAbsent(List.of(step.thread(), step.from(), choice), key -> new ArrayList<>())
            .add(step);
      }
    }
    for (Relation move : track.quiet.relations()) {
      if (isSecret(move.step())) {
        quietReads.put(move.step(), move);
      } else {
        quietOthers.add(move);
      }
    }
  }

  private static boolean isSecret(Step step) {
    return step.readsSecret() || step.secretChoice() != Step.NO_CHOICE;
  }

  /** The silent worlds from which another letter can be forced. */
  int forced() {
    int silent = structure.silent();
    Moves others = new Moves(space, quietOthers);
    int won = Bdd.FALSE;
    for (Relation move : track.spelling.relations()) {
      if (!isSecret(move.step())) {
        won = bdd.or(won, bdd.andExists(silent, move.before(Bdd.TRUE), track.labelCube));
      }
    }
    Arena arena = bdd.arena();
    while (true) {
      won = others.origins(won, silent);
      int before = won;
      for (List<Step> read : reads.values()) {
        won = bdd.or(won, wonBy(read, bdd.without(silent, won)));
      }
      if (won == before) {
        return won;
      }
      arena.keepOnly(won);
    }
  }

  /**
   * Where the read can be taken, and none of its values crashes or quietly stays in the open
   * worlds.
   */
  private int wonBy(List<Step> read, int open) {
    int enabled = Bdd.FALSE;
    int avoids = Bdd.FALSE;
    for (Step step : read) {
      EncodedStep encoded = structure.encoded(step);
      Relation quiet = quietReads.get(step);
      enabled = bdd.or(enabled, encoded.succeeds());
      avoids =
          bdd.or(avoids, bdd.or(encoded.crashes(), quiet == null ? Bdd.FALSE : quiet.before(open)));
    }
    return bdd.without(bdd.and(open, enabled), avoids);
  }
}
