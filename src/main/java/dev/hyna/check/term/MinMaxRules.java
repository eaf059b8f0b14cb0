package dev.hyna.check.term;

import dev.hyna.check.term.IntTerm.Kind;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;

/**
 * Gives the greatest, or the least, of some values one form, in whatever order they were compared.
 * A bit-level solver needs minutes to see that six bidders' order does not change the winning bid.
 */
final class MinMaxRules extends TermSubstitution {
  private static final int MOST_VALUES = 64;

  private record Extremum(boolean greatest, List<IntTerm> values) {}

  private final Map<IntTerm, Extremum> known = new HashMap<>();

  MinMaxRules(Terms terms) {
    super(terms, term -> true);
  }

  @Override
  IntTerm finish(IntTerm term) {
    if (term.kind != Kind.CHOICE) {
      return term;
    }
    IntTerm one = term.operands[1];
    IntTerm other = term.operands[2];
    boolean least = orders(term.operands[0], one, other);
    if (!least && !orders(term.operands[0], other, one)) {
      return term;
    }
    NavigableSet<IntTerm> values = new TreeSet<>();
    for (IntTerm side : List.of(one, other)) {
      Extremum inner = known.get(side);
      values.addAll(inner != null && inner.greatest != least ? inner.values : List.of(side));
    }
    if (values.size() > MOST_VALUES) {
      return term;
    }
    IntTerm result = values.first();
    for (IntTerm value : values) {
      IntTerm below = terms.atMost(result, value);
      result = terms.choice(least ? terms.not(below) : below, value, result);
    }
    known.putIfAbsent(result, new Extremum(!least, List.copyOf(values)));
    return result;
  }

  private boolean orders(IntTerm condition, IntTerm low, IntTerm high) {
    return condition.is(terms.atMost(low, high)) || condition.is(terms.less(low, high));
  }
}
