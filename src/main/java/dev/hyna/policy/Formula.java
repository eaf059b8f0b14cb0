package dev.hyna.policy;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * A formula of hypernode logic. Implication, equivalence, {@code ~} and {@code independent} are
 * spelled with the forms here. A run variable refers to the nearest quantifier of its name.
 */
public sealed interface Formula {
  /** The word that a track spells in a run. */
  record Word(Track track, String run) {
    @Override
    public String toString() {
      return track + "(" + run + ")";
    }
  }

  /** {@code true} or {@code false}. */
  record Truth(boolean value) implements Formula {}

  /** The left word is a prefix of the right one, or equal to it. */
  record Prefix(Word left, Word right) implements Formula {}

  /** The two words are equal. */
  record Equal(Word left, Word right) implements Formula {}

  /** The run's segment is closed by an action or by the program finishing normally. */
  record Done(String run) implements Formula {}

  /** Negation. */
  record Not(Formula operand) implements Formula {}

  /** Conjunction. */
  record And(Formula left, Formula right) implements Formula {}

  /** Disjunction. */
  record Or(Formula left, Formula right) implements Formula {}

  /** Every segment of the slice satisfies the body. */
  record Forall(String run, Formula body) implements Formula {}

  /** Some segment of the slice satisfies the body. */
  record Exists(String run, Formula body) implements Formula {}

  /** A determinism built-in on one track. It is closed, and universal in its quantifiers. */
  record Determinism(Form form, Track track) implements Formula {}

  /**
   * The secret must not show to an observer of these tracks, in the sense of a definition. It is
   * always a whole part, never inside another formula.
   */
  record Secrecy(Definition definition, List<Track> tracks, Clock clock) implements Formula {
    public Secrecy {
      tracks = List.copyOf(tracks);
    }
  }

  /** What a determinism demands of every two words of its track. */
  enum Form {
    /** One is a prefix of the other. */
    OD,
    /** They are equal. */
    STRICT,
    /** As {@code OD}, and no word extends that of a segment that is done. */
    DONE_IS_LONGEST,
    /** As {@code DONE_IS_LONGEST}, and no stalling in a program that can never finish. */
    NONINTERFERENCE;

    public boolean usesDone() {
      return this == DONE_IS_LONGEST || this == NONINTERFERENCE;
    }

    /** Whether a segment that ends with a proper prefix of another one's word breaks this form. */
    public boolean forbidsStoppingShort(boolean done) {
      return this == STRICT || (done && usesDone());
    }
  }

  /** Visits this formula and all below it. */
  default void walk(Consumer<Formula> visitor) {
    visitor.accept(this);
    if (this instanceof Not not) {
      not.operand().walk(visitor);
    } else if (this instanceof And and) {
      and.left().walk(visitor);
      and.right().walk(visitor);
    } else if (this instanceof Or or) {
      or.left().walk(visitor);
      or.right().walk(visitor);
    } else if (this instanceof Forall forall) {
      forall.body().walk(visitor);
    } else if (this instanceof Exists exists) {
      exists.body().walk(visitor);
    }
  }

  /** The tracks that it reads, in the order of their first use. */
  default List<Track> tracks() {
    Set<Track> tracks = new LinkedHashSet<>();
    walk(
        formula -> {
          if (formula instanceof Prefix prefix) {
            tracks.addAll(List.of(prefix.left().track(), prefix.right().track()));
          } else if (formula instanceof Equal equal) {
            tracks.addAll(List.of(equal.left().track(), equal.right().track()));
          } else if (formula instanceof Determinism determinism) {
            tracks.add(determinism.track());
          }
        });
    return List.copyOf(tracks);
  }

  default boolean usesDone() {
    List<Formula> all = new ArrayList<>();
    walk(all::add);
    return all.stream()
        .anyMatch(
            formula ->
                formula instanceof Done
                    || (formula instanceof Determinism determinism
                        && determinism.form().usesDone()));
  }
}
