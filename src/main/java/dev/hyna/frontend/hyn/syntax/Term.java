package dev.hyna.frontend.hyn.syntax;

import dev.hyna.program.Value;
import dev.hyna.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression as it was written. */
public sealed interface Term {
  Span span();

  /** The {@code a} of {@code a[i].f}; null where this is no name with selectors after it. */
  default @Nullable Name root() {
    Term term = this;
    while (term instanceof Selection selection) {
      term = selection.whole();
    }
    return term instanceof Name name ? name : null;
  }

  record Literal(Value value, Span span) implements Term {}

  /** The spelling includes plain quotation marks, whichever were typed. */
  record Text(String spelling, Span span) implements Term {}

  record Name(String text, Span span) implements Term {
    public String quoted() {
      return Errors.quote(text);
    }
  }

  /** A part of an array or of a record. */
  sealed interface Selection extends Term {
    Term whole();
  }

  record Element(Term whole, Term index, Span span) implements Selection {}

  record Field(Term whole, Name field, Span span) implements Selection {}

  /** {@code [1, 2, 3]}. */
  record Elements(List<Term> elements, Span span) implements Term {}

  /** A call of a function or a built-in, or a record's value. */
  record Applied(Name name, List<Term> arguments, Span span) implements Term {}

  /** {@code 0..5}, as a type or as the argument of {@code random}. */
  record Range(Term lower, Term upper, Span span) implements Term {}

  record Group(Term inner, Span span) implements Term {}

  record Unary(Sign sign, Term operand, Span span) implements Term {}

  /** Operators of one precedence; sign {@code i} stands after operand {@code i}. */
  record Chain(List<Term> operands, List<Sign> signs, Span span) implements Term {}

  record Choice(Term condition, Term then, Term otherwise, Span span) implements Term {}

  /** Text whose error has been reported. */
  record Broken(Span span) implements Term {}
}
