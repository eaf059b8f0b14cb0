package dev.hyna.frontend.hyn;

import dev.hyna.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A formula as it was written, and the parts of a policy around it. */
sealed interface PolicyTerm {
  Span span();

  record Node(Term.Name name, PolicyTerm formula, List<Edge> edges, Span span) {}

  record Edge(List<Pattern> patterns, Term.Name target, Span span) {}

  record Pattern(Term.Name name, @Nullable Term element, @Nullable Term value) {}

  /** A name, an element, or with no name a tuple of the members. */
  record TrackTerm(
      Term.@Nullable Name name, @Nullable Term index, List<TrackTerm> members, Span span) {}

  record Truth(boolean value, Span span) implements PolicyTerm {}

  /** A built-in, or on either side of a comparison a word. */
  record Applied(TrackTerm head, List<TrackTerm> arguments, Span span) implements PolicyTerm {}

  record Comparison(Applied left, Sign sign, Applied right, Span span) implements PolicyTerm {}

  record Group(PolicyTerm inner, Span span) implements PolicyTerm {}

  record Not(PolicyTerm operand, Span span) implements PolicyTerm {}

  record Chain(List<PolicyTerm> operands, Sign sign, Span span) implements PolicyTerm {}

  record Quantified(boolean universal, List<Term.Name> runs, PolicyTerm body, Span span)
      implements PolicyTerm {}
}
