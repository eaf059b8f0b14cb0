package dev.hyna.frontend.hyn;

import dev.hyna.program.Variable;
import dev.hyna.source.Span;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A declaration or a statement as it was written. Its span leaves out the closing semicolon. */
sealed interface Item {
  Span span();

  /** A name, with a length if it is an array. */
  record Declarator(Term.Name name, @Nullable Term length) {}

  /** A range, or with no upper bound the name of a type. */
  record TypeTerm(Term first, @Nullable Term upper, Span span) {}

  record Parameter(boolean byReference, Declarator declarator, TypeTerm type) {}

  /** One {@code if} or {@code else if}. */
  record Arm(Term condition, Block body) {}

  /** The statements that are a keyword and arguments. */
  enum Verb {
    READ,
    OUTPUT,
    LOCK,
    UNLOCK,
    ASSERT,
    SKIP,
    BREAK
  }

  /** What may stand only at the top level. */
  sealed interface Declaration extends Item {
    /** The names that it adds to the program. */
    List<Term.Name> names();
  }

  record Constant(Term.Name name, Term value, Span span) implements Declaration {
    @Override
    public List<Term.Name> names() {
      return List.of(name);
    }
  }

  record Enumeration(Term.Name name, List<Term.Name> literals, Span span) implements Declaration {
    @Override
    public List<Term.Name> names() {
      return Stream.concat(Stream.of(name), literals.stream()).toList();
    }
  }

  /** Mutexes, channels or actions. */
  record Plain(Symbol.Kind kind, List<Term.Name> names, Span span) implements Declaration {}

  /** The calls are all those in the body, at any depth. */
  record Procedure(
      Term.Name name, List<Parameter> parameters, Block body, List<Call> calls, Span span)
      implements Declaration {
    @Override
    public List<Term.Name> names() {
      return List.of(name);
    }
  }

  record Automaton(
      Term.@Nullable Name name,
      boolean actionsDeterministic,
      List<PolicyTerm.Node> nodes,
      Span span)
      implements Declaration {
    @Override
    public List<Term.Name> names() {
      return List.of();
    }
  }

  /** Globals at the top level, and a statement in a block. */
  record Variables(
      Variable.Level level,
      List<Declarator> declarators,
      TypeTerm type,
      @Nullable Term initial,
      Span span)
      implements Item {}

  record Assign(Term target, Term value, Span span) implements Item {}

  record Command(Verb verb, List<Term> arguments, Span span) implements Item {}

  record Emit(Term.Name action, List<Term> arguments, Span span) implements Item {}

  record Call(Term.Name name, List<Term> arguments, Span span) implements Item {}

  record Block(List<Item> items, Span span) implements Item {}

  record If(List<Arm> arms, @Nullable Block otherwise, Span span) implements Item {}

  record Loop(Term condition, Block body, boolean testsFirst, Span span) implements Item {}

  /** {@code atomic}, or with a condition {@code await}. */
  record Atomic(@Nullable Term condition, Block body, Span span) implements Item {}

  /** Blocks and calls joined by {@code ||}. */
  record Parallel(List<Item> branches, Span span) implements Item {}

  /** {@code parallel (i : range)}; the span is that of this heading. */
  record Copies(Term.Name index, TypeTerm range, Block body, Span span) implements Item {}
}
