package dev.hyna.check.relational;

import dev.hyna.check.term.ArrayTerms;
import dev.hyna.check.term.IntTerm;
import dev.hyna.check.term.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * What a track has spelled in a segment.
 *
 * @param columns for each value of a letter, the array of its values along the word
 */
record SymbolicWord(IntTerm length, List<IntTerm> columns) {
  /** The word with one more letter where the condition holds. */
  SymbolicWord append(Terms terms, IntTerm condition, List<IntTerm> letter) {
    List<IntTerm> longer = new ArrayList<>();
    for (int i = 0; i < columns.size(); i++) {
      longer.add(new ArrayTerms(terms).store(columns.get(i), length, letter.get(i)));
    }
    return new SymbolicWord(terms.plus(length, condition), longer);
  }

  SymbolicWord orElse(Terms terms, IntTerm condition, SymbolicWord other) {
    List<IntTerm> joined = new ArrayList<>();
    for (int i = 0; i < columns.size(); i++) {
      joined.add(new ArrayTerms(terms).choice(condition, columns.get(i), other.columns.get(i)));
    }
    return new SymbolicWord(terms.choice(condition, length, other.length), joined);
  }

  SymbolicWord map(UnaryOperator<IntTerm> change) {
    return new SymbolicWord(change.apply(length), columns.stream().map(change).toList());
  }

  List<IntTerm> parts() {
    List<IntTerm> parts = new ArrayList<>(columns);
    parts.add(length);
    return parts;
  }

  /** Every value of every letter that it can have, position by position. */
  List<IntTerm> letters(Terms terms) {
    List<IntTerm> values = new ArrayList<>();
    for (int at = 0; at < longest(); at++) {
      for (IntTerm column : columns) {
        values.add(new ArrayTerms(terms).select(column, at));
      }
    }
    return values;
  }

  /** How many letters it can have at most. */
  int longest() {
    return length.bounds().max().intValueExact();
  }

  /** Whether the words differ at a position that both have, so that neither begins the other. */
  IntTerm isApartFrom(Terms terms, SymbolicWord other) {
    ArrayTerms arrays = new ArrayTerms(terms);
    List<IntTerm> differences = new ArrayList<>();
    for (int i = 0; i < columns.size(); i++) {
      IntTerm mine = columns.get(i);
      IntTerm theirs = other.columns.get(i);
      for (int at = 0; !mine.is(theirs) && at < Math.min(longest(), other.longest()); at++) {
        IntTerm position = terms.constant(at);
        IntTerm same = terms.equal(arrays.select(mine, position), arrays.select(theirs, position));
        differences.add(
            terms.and(
                terms.not(same),
                terms.and(terms.less(position, length), terms.less(position, other.length))));
      }
    }
    return terms.or(differences);
  }
}
