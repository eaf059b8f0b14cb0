package dev.hyna.check.logic;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A formula with its negations at the atoms and each run variable resolved to its quantifier.
 * Tracks are positions in {@link Formula#tracks}; one more track after those spells a letter in the
 * segments that are done.
 */
sealed interface Claim {
  /**
   * What a quantifier binds.
   *
   * @param outermost whether it belongs to a {@code forall} with no {@code exists} around it, so
   *     that a finding shows its run
   * @param stalledOn {@link #ANY_SEGMENT}, or a track: the variable then ranges over the paths that
   *     end stalled for it
   */
  record RunVariable(int id, String name, boolean outermost, int stalledOn) {
    static final int ANY_SEGMENT = -1;

    boolean isStalled() {
      return stalledOn != ANY_SEGMENT;
    }
  }

  /** The word of a track in a run. */
  record Word(RunVariable run, int track) {}

  record Constant(boolean value) implements Claim {}

  /**
   * The words are equal, or with {@code prefix} the left one is a prefix; or, if not positive, the
   * opposite.
   */
  record Comparison(boolean prefix, Word left, Word right, boolean positive) implements Claim {}

  record Done(Word word, boolean positive) implements Claim {}

  /** All members hold, or some does. Made by {@link #junction}. */
  record Junction(boolean all, List<Claim> members) implements Claim {}

  /**
   * Made by {@link #quantified}; the tracks are those that the body reads of this run, in ascending
   * order.
   */
  record Quantifier(boolean universal, RunVariable run, IntList tracks, Claim body)
      implements Claim {}

  /**
   * Stands for a closed claim inside a quantifier, which was decided beforehand. The refutation is
   * null if it holds.
   */
  record Decided(Claim claim, @Nullable Refutation refutation) implements Claim {}

  /** Flattens, and folds constants. */
  static Claim junction(boolean all, List<Claim> members) {
    List<Claim> flat = new ArrayList<>();
    for (Claim member : members) {
      if (!(member instanceof Constant constant)) {
        flat.addAll(member.split(all));
      } else if (constant.value() != all) {
        return constant;
      }
    }
    return flat.isEmpty()
        ? new Constant(all)
        : flat.size() == 1 ? flat.get(0) : new Junction(all, flat);
  }

  static Quantifier quantified(boolean universal, RunVariable run, Claim body) {
    IntStream tracks =
        body.words().stream().filter(word -> word.run().equals(run)).mapToInt(Word::track);
    return new Quantifier(universal, run, IntArrayList.toList(tracks.sorted()), body);
  }

  /** Its conjuncts, or its disjuncts. */
  default List<Claim> split(boolean all) {
    return this instanceof Junction junction && junction.all() == all
        ? junction.members()
        : List.of(this);
  }

  default Claim negated() {
    if (this instanceof Comparison atom) {
      return new Comparison(atom.prefix(), atom.left(), atom.right(), !atom.positive());
    } else if (this instanceof Done done) {
      return new Done(done.word(), !done.positive());
    } else if (this instanceof Junction junction) {
      return new Junction(
          !junction.all(), junction.members().stream().map(Claim::negated).toList());
    } else if (this instanceof Quantifier quantifier) {
      return new Quantifier(
          !quantifier.universal(),
          quantifier.run(),
          quantifier.tracks(),
          quantifier.body().negated());
    }
    return new Constant(!((Constant) this).value());
  }

  /** This claim and all below it, outer ones first. */
  default List<Claim> subclaims() {
    List<Claim> all = new ArrayList<>(List.of(this));
    if (this instanceof Junction junction) {
      junction.members().forEach(member -> all.addAll(member.subclaims()));
    } else if (this instanceof Quantifier quantifier) {
      all.addAll(quantifier.body().subclaims());
    }
    return all;
  }

  default List<Quantifier> quantifiers() {
    return subclaims().stream()
        .filter(Quantifier.class::isInstance)
        .map(Quantifier.class::cast)
        .toList();
  }

  /** Every word that it reads, of free and bound runs alike. */
  default Set<Word> words() {
    Set<Word> words = new LinkedHashSet<>();
    for (Claim claim : subclaims()) {
      if (claim instanceof Comparison atom) {
        words.add(atom.left());
        words.add(atom.right());
      } else if (claim instanceof Done done) {
        words.add(done.word());
      }
    }
    return words;
  }

  default Set<Word> freeWords() {
    Set<Word> words = words();
    quantifiers()
        .forEach(quantifier -> words.removeIf(word -> word.run().equals(quantifier.run())));
    return words;
  }

  default boolean mentions(RunVariable run) {
    return words().stream().anyMatch(word -> word.run().equals(run));
  }
}
