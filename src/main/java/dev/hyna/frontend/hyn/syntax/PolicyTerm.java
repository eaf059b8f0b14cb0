package dev.hyna.frontend.hyn.syntax;

import dev.hyna.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A formula as it was written, and the parts of a policy around it. */
public sealed interface PolicyTerm {
  Span span();

  record Node(Term.Name name, PolicyTerm formula, List<Edge> edges, Span span) {}

  record Edge(List<Pattern> patterns, Term.Name target, Span span) {}

  /** The path is the name with any indexes and fields after it. */
  record Pattern(Term.Name name, Term path, @Nullable Term value) {}

  /** A name with any indexes and fields after it, or with no path a tuple of the members. */
  record TrackTerm(@Nullable Term path, List<TrackTerm> members, Span span) {
    /** The name, if that is all of it. */
    public Term.@Nullable Name name() {
      return path instanceof Term.Name name ? name : null;
    }
  }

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
