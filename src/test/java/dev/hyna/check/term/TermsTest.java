package dev.hyna.check.term;

import static dev.hyna.program.Operator.ADD;
import static dev.hyna.program.Operator.MULTIPLY;
import static dev.hyna.program.Operator.SUBTRACT;
import static dev.hyna.program.Operator.XOR;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.check.term.RandomTerms.Sample;
import dev.hyna.testing.RandomPrograms;
import dev.hyna.work.Budget;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The rewrite rules against plain evaluation, and what they are there to cancel. */
class TermsTest {
  private static final Interval U32 = Interval.unsigned(32);

  private final Terms terms = new Terms(Budget.unlimited());
  private final IntTerm x = terms.fresh("x", U32, true);
  private final IntTerm h = terms.fresh("h", U32, false);
  private final IntTerm k = terms.fresh("k", U32, false);

  private static RandomTerms random(long seed) {
    return new RandomTerms(seed, seed % 2 == 0 ? RandomTerms.NARROW : RandomTerms.WIDE, 16);
  }

  @Test
  void everyTermHasThePlainValueWithinItsBounds() {
    for (long seed : RandomPrograms.seeds(1500).toArray()) {
      RandomTerms random = random(seed);
      CancellationRules deep = new CancellationRules(random.terms);
      MinMaxRules extrema = new MinMaxRules(random.terms);
      for (int trial = 0; trial < 6; trial++) {
        List<BigInteger> point = random.point();
        Valuation valuation = random.valuation(point);
        TermSubstitution fixed =
            TermSubstitution.of(
                random.terms,
                random.symbols.get(trial % 3),
                random.terms.constant(point.get(trial % 3)));
        for (Sample sample : random.samples) {
          BigInteger plain = sample.plain().apply(point);
          IntTerm term = sample.term();
          for (IntTerm form :
              List.of(term, deep.apply(term), extrema.apply(term), fixed.apply(term))) {
            assertEquals(plain, valuation.valueOf(form), () -> seed + ": " + form + " at " + point);
            assertTrue(form.bounds().contains(plain), () -> seed + ": bounds of " + form);
          }
        }
      }
    }
  }

  @Test
  void aPathConditionSaysOnlyWhatHoldsOnThePath() {
    for (long seed : RandomPrograms.seeds(1500).toArray()) {
      RandomTerms random = random(seed);
      List<BigInteger> point = random.point();
      Valuation valuation = random.valuation(point);
      PathCondition path = PathCondition.always(random.terms);
      for (int i = 0; i < 6; i++) {
        IntTerm truth = random.truth().term();
        assertEquals(valuation.holds(truth), valuation.holds(path.simplify(truth)), "seed " + seed);
        path = path.and(valuation.holds(truth) ? truth : random.terms.not(truth));
      }
      assertTrue(valuation.holds(path.asTerm()), "seed " + seed);
      for (Sample sample : random.samples) {
        BigInteger plain = sample.plain().apply(point);
        Interval range = random.range();
        assertTrue(path.bounds(sample.term()).contains(plain), "seed " + seed);
        assertEquals(plain, valuation.valueOf(path.resolve(sample.term())), "seed " + seed);
        assertEquals(
            plain, valuation.valueOf(path.definitions().apply(sample.term())), "seed " + seed);
        assertEquals(range.wrap(plain), valuation.valueOf(path.wrap(range, sample.term())));
      }
    }
  }

  @Test
  void anArrayHoldsWhatWasStoredLast() {
    for (long seed : RandomPrograms.seeds(300).toArray()) {
      RandomTerms random = random(seed);
      Terms made = random.terms;
      ArrayTerms arrays = new ArrayTerms(made);
      Valuation valuation = random.valuation(random.point());
      IntTerm array = made.constant(7);
      List<BigInteger> plain = new ArrayList<>(Collections.nCopies(9, BigInteger.valueOf(7)));
      for (int i = 0; i < 8; i++) {
        IntTerm at = made.wrap(Interval.of(0, 8), random.any().term());
        IntTerm value = random.any().term();
        IntTerm condition = i % 2 == 0 ? made.truth(true) : random.truth().term();
        array = arrays.choice(condition, arrays.store(array, at, value), array);
        if (valuation.holds(condition)) {
          plain.set(valuation.valueOf(at).intValue(), valuation.valueOf(value));
        }
        IntTerm asked = made.wrap(Interval.of(0, 8), random.any().term());
        assertEquals(
            plain.get(valuation.valueOf(asked).intValue()),
            valuation.valueOf(arrays.select(array, asked)),
            "seed " + seed);
      }
    }
  }

  @Test
  void masksCancel() {
    IntTerm masked = terms.wrap(U32, terms.binary(ADD, terms.binary(XOR, x, k), h));
    assertSame(x, terms.binary(XOR, terms.wrap(U32, terms.binary(SUBTRACT, masked, h)), k));
  }

  @Test
  void aWideMaskCancelsUnderAWrap() {
    IntTerm mask = terms.binary(MULTIPLY, h, k);
    IntTerm masked = terms.wrap(U32, terms.binary(XOR, x, mask));
    assertSame(x, terms.wrap(U32, terms.binary(XOR, masked, mask)));
  }

  @Test
  void conditionalAdditionsCommute() {
    IntTerm c = terms.less(h, k);
    IntTerm d = terms.less(x, k);
    assertSame(addIf(d, addIf(c, x, h), k), addIf(c, addIf(d, x, k), h));
  }

  private IntTerm addIf(IntTerm condition, IntTerm sum, IntTerm summand) {
    return terms.choice(condition, terms.wrap(U32, terms.plus(sum, summand)), sum);
  }

  @Test
  void blindingByAVariableIsUndone() {
    IntTerm blinded = terms.wrap(U32, terms.binary(MULTIPLY, terms.wrap(U32, terms.plus(x, h)), k));
    IntTerm opened = terms.wrap(U32, terms.binary(SUBTRACT, blinded, terms.binary(MULTIPLY, h, k)));
    assertSame(
        terms.wrap(U32, terms.binary(MULTIPLY, x, k)), new CancellationRules(terms).apply(opened));
  }

  @Test
  void aCopyRenamesOnlyWhatIsNotShared() {
    TermSubstitution copy = TermSubstitution.toCopy(terms, 1);
    assertSame(x, copy.apply(x));
    assertSame(
        terms.equal(h, copy.apply(h)), terms.equal(terms.plus(x, h), copy.apply(terms.plus(x, h))));
    assertEquals(IntTerm.Kind.EQUALS, terms.equal(h, copy.apply(h)).kind);
  }
}
