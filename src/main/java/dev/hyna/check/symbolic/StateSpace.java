package dev.hyna.check.symbolic;

import dev.hyna.check.symbolic.bdd.Bdd;
import dev.hyna.work.Budget;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A store of diagrams together with what their levels mean. */
final class StateSpace {
  final Bdd bdd;
  final Encoding encoding;
  final LabelFields labels;
  final Tuning tuning;
  final int worldCube;
  final int actionCube;

  /** By the ids and diagrams of a loop's steps, since many sets of moves share a loop. */
  final Map<List<Integer>, LoopSquaring> squarings = new HashMap<>();

  StateSpace(Encoding encoding, Tuning tuning, Budget budget) {
    this.bdd = new Bdd(budget, tuning.slack());
    this.encoding = encoding;
    this.labels = encoding.labels;
    this.tuning = tuning;
    worldCube = bdd.cube(encoding.worldLevels);
    actionCube = cube(labels.actionFields());
  }

  int cube(Collection<Field> fields) {
    return bdd.cube(Field.levels(fields));
  }

  int inQ(int set) {
    return bdd.shift(set, Field.IN_Q);
  }

  /**
   * Where the fields hold the same as in their other slot, {@link Field#NEXT} or {@link
   * Field#IN_Q}.
   */
  int agree(Collection<Field> fields, int slot) {
    BitSet levels = Field.levels(fields);
    int agree = Bdd.TRUE;
    for (int level = levels.length() - 1; level >= 0; level = levels.previousSetBit(level - 1)) {
      agree = bdd.and(agree, bdd.same(bdd.variable(level), bdd.variable(level + slot)));
    }
    return agree;
  }

  /** Where the fields hold what an assignment gives them. */
  int valued(Collection<Field> fields, BitSet assignment) {
    return bdd.minterm(Field.levels(fields), assignment);
  }

  /** The set of one world. */
  int world(BitSet assignment) {
    return bdd.minterm(encoding.worldLevels, assignment);
  }

  /**
   * Some values of the key's variables with which the set has two values of the fields; empty only
   * if there are none. Counting tells in linear time, where comparing two copies would take
   * quadratic.
   */
  int ambiguous(int set, List<Field> fields, int key) {
    int cube = cube(fields);
    int both = bdd.and(cube, key);
    int shown = bdd.project(set, both);
    if (bdd.count(shown, bdd.levels(both))
        .equals(bdd.count(bdd.exists(shown, cube), bdd.levels(key)))) {
      return Bdd.FALSE;
    }
    BitSet levels = Field.levels(fields);
    int torn = Bdd.FALSE;
    for (int level = levels.length() - 1;
        torn == Bdd.FALSE;
        level = levels.previousSetBit(level - 1)) {
      int bit = bdd.variable(level);
      torn = bdd.and(bdd.andExists(shown, bit, cube), bdd.andExists(shown, Bdd.not(bit), cube));
    }
    return torn;
  }

  BitSet pick(int set) {
    return pick(set, null);
  }

  /**
   * One member of a set that is not empty. From the top down, each bit follows the model where
   * there is one; else, or once the sign differs, run q follows run p, and numbers stay near zero.
   */
  BitSet pick(int set, @Nullable BitSet model) {
    BitSet values = new BitSet();
    for (int level = 0; level < encoding.levelCount(); level += Field.IN_Q) {
      int like = level % Field.LEVELS_PER_BIT == 0 ? encoding.signLevel(level) : level - Field.IN_Q;
      boolean keptSign = like >= level || (model != null && values.get(like) == model.get(like));
      boolean value = (model != null && keptSign) ? model.get(level) : values.get(like);
      if (bdd.level(set) == level) {
        bdd.visit();
        value ^= (value ? bdd.high(set, level) : bdd.low(set, level)) == Bdd.FALSE;
        set = value ? bdd.high(set, level) : bdd.low(set, level);
      }
      if (value) {
        values.set(level);
      }
    }
    if (set != Bdd.TRUE) {
      throw new IllegalStateException("there is nothing to pick");
    }
    return values;
  }
}
