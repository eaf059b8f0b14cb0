package dev.hyna.frontend.hyn;

import dev.hyna.program.Value;
import dev.hyna.source.Span;
import java.util.List;

/** An expression as it was written. */
sealed interface Term {
  Span span();

  record Literal(Value value, Span span) implements Term {}

  record Name(String text, Span span) implements Term {}

  record Element(Name array, Term index, Span span) implements Term {}

  /** {@code declassify(e)}, or a call where a value is wanted. */
  record Applied(Name name, List<Term> arguments, Span span) implements Term {}

  record Group(Term inner, Span span) implements Term {}

  record Unary(Sign sign, Term operand, Span span) implements Term {}

  /** Operators of one precedence; sign {@code i} stands after operand {@code i}. */
  record Chain(List<Term> operands, List<Sign> signs, Span span) implements Term {}

  record Choice(Term condition, Term then, Term otherwise, Span span) implements Term {}

  /** Text whose error has been reported. */
  record Broken(Span span) implements Term {}
}
