package dev.hyna.check.term;

import dev.hyna.check.term.IntTerm.Kind;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;

/** Puts terms in the place of others, and normalizes the result. It remembers what it has done. */
public class TermSubstitution {
  final Terms terms;
  private final Predicate<IntTerm> mayChange;
  private final Map<IntTerm, IntTerm> given = new HashMap<>();
  private final Map<IntTerm, IntTerm> done = new HashMap<>();

  /** A term that fails the test is left as it is, with all below it. */
  TermSubstitution(Terms terms, Predicate<IntTerm> mayChange) {
    this.terms = terms;
    this.mayChange = mayChange;
  }

  public static TermSubstitution of(Terms terms, IntTerm old, IntTerm fresh) {
    TermSubstitution replacement =
        new TermSubstitution(
            terms, term -> term.id >= old.id && term.newestSymbol >= old.newestSymbol);
    replacement.put(old, fresh);
    return replacement;
  }

  /**
   * Turns a term of run 0 into that of another run, by renaming the symbols that are not shared.
   */
  public static TermSubstitution toCopy(Terms terms, int copy) {
    return new TermSubstitution(terms, term -> !term.isShared() && copy != 0) {
      @Override
      IntTerm finish(IntTerm term) {
        IntTerm.Symbol old = term.symbol;
        return old == null || old.shared()
            ? term
            : terms.symbol(new IntTerm.Symbol(old.name(), old.serial(), old.range(), false, copy));
      }
    };
  }

  /** Replaces all at once; what is put in is not looked at again. */
  public static TermSubstitution of(Terms terms, Map<IntTerm, IntTerm> changes) {
    TermSubstitution replacement = new TermSubstitution(terms, term -> true);
    changes.forEach(replacement::put);
    return replacement;
  }

  final void put(IntTerm old, IntTerm fresh) {
    given.put(old, fresh);
  }

  /** Called on each term once its operands have been replaced. */
  IntTerm finish(IntTerm term) {
    return term;
  }

  final IntTerm given(IntTerm term) {
    return given.getOrDefault(term, term);
  }

  public final IntTerm apply(IntTerm term) {
    if (term.isConstant() || !mayChange.test(term)) {
      return term;
    }
    IntTerm result = given.get(term);
    if (result == null) {
      result = done.get(term);
    }
    if (result == null) {
      result = rebuilt(term);
      done.put(term, result);
    }
    return result;
  }

  private IntTerm rebuilt(IntTerm term) {
    terms.budget().spend(2 + term.operands.length);
    IntTerm[] operands = new IntTerm[term.operands.length];
    boolean changed = false;
    for (int i = 0; i < operands.length; i++) {
      operands[i] = apply(term.operands[i]);
      changed |= !operands[i].is(term.operands[i]);
      if (i == 0 && term.kind == Kind.CHOICE && operands[0].isConstant()) {
        return apply(term.operands[operands[0].isTrue() ? 1 : 2]);
      }
    }
    return finish(changed ? terms.rebuild(term, operands) : term);
  }
}
