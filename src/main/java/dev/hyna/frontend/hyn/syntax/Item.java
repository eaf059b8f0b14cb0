package dev.hyna.frontend.hyn.syntax;

import dev.hyna.source.Span;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A declaration or a statement as it was written. Its span leaves out the closing semicolon. A type
 * is a {@link Term}: a name, a range, or one of those with lengths after it.
 */
public sealed interface Item {
  Span span();

  /** The statements that stand directly in this one, in the order of the text. */
  default List<? extends Item> inner() {
    if (this instanceof Block block) {
      return block.items();
    } else if (this instanceof If choice) {
      return Stream.concat(
              choice.arms().stream().map(Arm::body), Stream.ofNullable(choice.otherwise()))
          .toList();
    } else if (this instanceof For loop) {
      return Stream.of(loop.first(), loop.next(), List.<Item>of(loop.body()))
          .flatMap(List::stream)
          .toList();
    } else if (this instanceof Parallel parallel) {
      return parallel.branches().stream().map(Branch::body).toList();
    } else if (this instanceof Either either) {
      return either.branches();
    }
    return this instanceof WithBody outer ? List.of(outer.body()) : List.of();
  }

  /** An item around one block. */
  sealed interface WithBody extends Item {
    Block body();
  }

  /** A name, with a length for each dimension. */
  record Declarator(Term.Name name, List<Term> lengths) {}

  /** A parameter of a procedure, or a field of a record. */
  record Parameter(boolean byReference, Declarator declarator, Term type) {}

  /** One {@code if} or {@code else if}. */
  record Arm(Term condition, Block body) {}

  /** A block or a call that runs as a thread. */
  record Branch(Term.@Nullable Name name, Item body) {}

  /**
   * {@code high} is {@code SECRET}; {@code low} is {@code INPUT}, or with an initializer {@code
   * PUBLIC}.
   */
  enum Label {
    SECRET,
    PUBLIC,
    INPUT,
    VAR
  }

  enum Resource {
    MUTEX,
    SEMAPHORE,
    QUEUE,
    CHANNEL,
    ACTION
  }

  /** The statements that are a keyword and arguments. */
  enum Verb {
    READ,
    OUTPUT,
    LOCK,
    UNLOCK,
    ASSERT,
    SKIP,
    BREAK,
    CONTINUE
  }

  /** What may stand only at the top level. */
  sealed interface Declaration extends Item {
    /** The names that it adds to the program. */
    default List<Term.Name> names() {
      return List.of();
    }
  }

  /** A declaration of one name. */
  sealed interface Single extends Declaration {
    Term.Name name();

    @Override
    default List<Term.Name> names() {
      return List.of(name());
    }
  }

  record Constant(Term.Name name, List<Term> lengths, @Nullable Term type, Term value, Span span)
      implements Single {}

  record Alias(Term.Name name, Term type, Span span) implements Single {}

  record RecordType(Term.Name name, List<Parameter> fields, Span span) implements Single {}

  record Procedure(
      Term.Name name, List<Parameter> parameters, @Nullable Term result, Block body, Span span)
      implements Single, WithBody {}

  record Enumeration(Term.Name name, List<Term.Name> literals, Span span) implements Declaration {
    @Override
    public List<Term.Name> names() {
      return Stream.concat(Stream.of(name), literals.stream()).toList();
    }
  }

  /** Only a channel has a level, only a queue a type, and only a semaphore an initial value. */
  record Resources(
      Resource kind,
      Term.@Nullable Name level,
      List<Declarator> declarators,
      @Nullable Term type,
      @Nullable Term initial,
      Span span)
      implements Declaration {
    @Override
    public List<Term.Name> names() {
      return declarators.stream().map(Declarator::name).toList();
    }
  }

  /** Each chain rises from left to right. */
  record Levels(List<List<Term.Name>> chains, Span span) implements Declaration {}

  record Import(String path, Span span) implements Declaration {}

  /** With no nodes, this is {@code policy NAME;}, which asks for a named definition. */
  record Automaton(
      Term.@Nullable Name name,
      boolean actionsDeterministic,
      @Nullable List<PolicyTerm.Node> nodes,
      Span span)
      implements Declaration {}

  /** Globals at the top level, and a statement in a block. */
  record Variables(
      Label label,
      Term.@Nullable Name level,
      List<Declarator> declarators,
      Term type,
      @Nullable Term initial,
      @Nullable Term where,
      Span span)
      implements Item {}

  /** With an operator, this is {@code x += e}, or {@code x++} with the value 1. */
  record Assign(Term target, @Nullable Sign operator, Term value, Span span) implements Item {}

  record Command(Verb verb, List<Term> arguments, Span span) implements Item {}

  record Emit(Term.Name action, List<Term> arguments, Span span) implements Item {}

  /** Also the built-ins that are statements, such as {@code send}. */
  record Call(Term.Name name, List<Term> arguments, Span span) implements Item {}

  record Return(@Nullable Term value, Span span) implements Item {}

  /** A body without braces is a block too, with the span of its one statement. */
  record Block(List<Item> items, Span span) implements Item {}

  record If(List<Arm> arms, @Nullable Block otherwise, Span span) implements Item {}

  record Either(List<Block> branches, Span span) implements Item {}

  record Loop(Term condition, Block body, boolean testsFirst, Span span) implements WithBody {}

  /** {@code for (first; condition; next)}. A condition that was left out is {@code true}. */
  record For(List<Item> first, Term condition, List<Item> next, Block body, Span span)
      implements Item {}

  /** {@code for (i : range)}, or as threads {@code parallel (i : range)}. */
  record OverRange(
      boolean asThreads, Term.Name index, Term range, Block body, Span heading, Span span)
      implements WithBody {}

  /** {@code atomic}, or with a condition {@code await}. */
  record Atomic(@Nullable Term condition, Block body, Span span) implements WithBody {}

  /** Blocks and calls joined by {@code ||}. */
  record Parallel(List<Branch> branches, Span span) implements Item {}
}
