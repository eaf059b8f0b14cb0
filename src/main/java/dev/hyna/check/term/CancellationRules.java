package dev.hyna.check.term;

import static java.math.BigInteger.ONE;

import dev.hyna.check.term.IntTerm.Kind;
import dev.hyna.program.Operator;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Rules that cost too much to try on every term, and that decide what is hardest for a bit-level
 * solver. Each applies only where it makes a sum shorter.
 *
 * <ul>
 *   <li>{@code (c ? a : b) + (c ? b : a)} is {@code a + b}, so sorting keeps a sum.
 *   <li>{@code (x == 0) + (x == 1) + (x == 2)} is 1 if x has no other value, so a histogram keeps a
 *       count.
 *   <li>{@code (x + h) * r - h * r} is {@code x * r}, so blinding can be undone.
 * </ul>
 */
final class CancellationRules extends TermSubstitution {
  private static final int MOST_PRODUCTS = 64;

  private final Map<IntTerm, Optional<IntTerm>> withoutChoices = new HashMap<>();

  CancellationRules(Terms terms) {
    super(terms, term -> true);
  }

  @Override
  IntTerm finish(IntTerm term) {
    if (term.kind == Kind.WRAP) {
      IntTerm expanded = expandProducts(term.operands[0], term.bounds);
      return expanded.is(term.operands[0]) ? term : terms.wrap(term.bounds, expanded);
    }
    if (term.kind != Kind.SUM) {
      return term;
    }
    IntTerm sum = countCases(withoutChoices(term).orElse(term));
    return expandProducts(sum, null);
  }

  /** The sum without any condition that two of its summands share; empty if one matters. */
  private Optional<IntTerm> withoutChoices(IntTerm sum) {
    Optional<IntTerm> result = withoutChoices.get(sum);
    if (result == null) {
      IntTerm condition = newestSharedCondition(sum);
      if (condition == null) {
        result = Optional.of(sum);
      } else {
        result = withoutChoices(assuming(sum, condition, true));
        if (result.isPresent() && !result.equals(withoutChoices(assuming(sum, condition, false)))) {
          result = Optional.empty();
        }
      }
      withoutChoices.put(sum, result);
    }
    return result;
  }

  private static @Nullable IntTerm newestSharedCondition(IntTerm sum) {
    TreeMap<IntTerm, Integer> uses = new TreeMap<>();
    for (IntTerm summand : sum.kind == Kind.SUM ? sum.operands() : List.<IntTerm>of()) {
      uses.merge(summand.kind == Kind.CHOICE ? summand.operands[0] : summand, 1, Integer::sum);
    }
    uses.values().removeIf(count -> count == 1);
    return uses.isEmpty() ? null : uses.lastKey();
  }

  private IntTerm assuming(IntTerm sum, IntTerm condition, boolean holds) {
    IntTerm[] summands = sum.operands.clone();
    for (int i = 0; i < summands.length; i++) {
      if (summands[i].is(condition)) {
        summands[i] = terms.truth(holds);
      } else if (summands[i].kind == Kind.CHOICE && summands[i].operands[0].is(condition)) {
        summands[i] = summands[i].operands[holds ? 1 : 2];
      }
    }
    return terms.rebuild(sum, summands);
  }

  private IntTerm countCases(IntTerm sum) {
    LinearForm form = terms.linear(sum);
    Map<IntTerm, List<IntTerm>> tests = new LinkedHashMap<>();
    for (IntTerm summand : form.factors.keySet()) {
      if (summand.kind == Kind.EQUALS) {
        tests.computeIfAbsent(summand.operands[0], unused -> new ArrayList<>()).add(summand);
      }
    }
    tests.forEach(
        (tested, cases) -> {
          if (tested.bounds.size().equals(BigInteger.valueOf(cases.size()))) {
            BigInteger factor = form.factors.getOrDefault(cases.get(0), ONE);
            cases.forEach(test -> form.put(test, factor.negate()));
            form.constant = form.constant.add(factor);
          }
        });
    return form.build();
  }

  /** Multiplies out, modulo the size of the range if there is one. */
  private IntTerm expandProducts(IntTerm sum, @Nullable Interval range) {
    if (sum.kind != Kind.SUM || sum.operands().stream().noneMatch(s -> s.kind == Kind.PRODUCT)) {
      return sum;
    }
    LinearForm form = terms.linear(sum);
    LinearForm expanded = new LinearForm(terms);
    expanded.constant = form.constant;
    form.factors.forEach(
        (summand, factor) ->
            expanded.add(summand.kind == Kind.PRODUCT ? expand(summand, range) : summand, factor));
    LinearForm result = range == null ? expanded : expanded.modulo(range);
    return result.factors.size() < form.factors.size() ? result.build() : sum;
  }

  private IntTerm expand(IntTerm product, @Nullable Interval range) {
    LinearForm left = terms.linear(product.operands[0]);
    LinearForm right = terms.linear(product.operands[1]);
    if (range != null) {
      left = left.modulo(range);
      right = right.modulo(range);
    }
    if (left.factors.size() * right.factors.size() > MOST_PRODUCTS) {
      return product;
    }
    LinearForm sum = new LinearForm(terms).add(right.build(), left.constant);
    for (Map.Entry<IntTerm, BigInteger> one : left.factors.entrySet()) {
      sum.add(one.getKey(), one.getValue().multiply(right.constant));
      for (Map.Entry<IntTerm, BigInteger> other : right.factors.entrySet()) {
        sum.add(
            terms.binary(Operator.MULTIPLY, one.getKey(), other.getKey()),
            one.getValue().multiply(other.getValue()));
      }
    }
    return sum.build();
  }
}
