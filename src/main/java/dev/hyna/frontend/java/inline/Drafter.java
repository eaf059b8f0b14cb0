package dev.hyna.frontend.java.inline;

import dev.hyna.frontend.java.code.HeapObject;
import dev.hyna.frontend.java.draft.Coverage;
import dev.hyna.frontend.java.draft.Draft;
import dev.hyna.frontend.java.draft.Edge;
import dev.hyna.frontend.java.draft.InlinedThread;
import dev.hyna.frontend.java.draft.Possible;
import dev.hyna.frontend.java.draft.Slot;
import dev.hyna.frontend.java.types.JavaLimits;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Origin;
import dev.hyna.program.ThreadGraph;
import dev.hyna.source.Span;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The steps that a pass has left behind, and the point at their end. It can go back to a
 * checkpoint.
 */
final class Drafter {
  /** A thread that has been started, with the threads that are over once it is. */
  record Started(InlinedThread thread, HeapObject object, int entry, BigInteger finished) {}

  record Checkpoint(int edges, int openings, int started, int gaps, int textInputs) {}

  final List<Edge> edges = new ArrayList<>();
  final List<Draft.Opening> openings = new ArrayList<>();
  final List<Started> started = new ArrayList<>();
  final List<String> gaps = new ArrayList<>();
  final Coverage coverage = new Coverage();
  final Facts facts;

  /** Counts how often steps have been taken back. */
  int restores;

  int textInputs;
  int locations = ThreadGraph.IDLE + 1;

  /** Where the next step begins; null while the current line is one that no run reaches. */
  @Nullable Point point;

  /** Where reports will show the next step. */
  Origin origin;

  /** Whether the entry method has yet to be called. */
  boolean early = true;

  private final List<Edge.Access> accesses = new ArrayList<>();

  Drafter(Facts facts, Span home) {
    this.facts = facts;
    this.origin = new Origin(Origin.Kind.STATEMENT, home, null);
  }

  Point here() {
    return Objects.requireNonNull(point);
  }

  Checkpoint checkpoint() {
    return new Checkpoint(edges.size(), openings.size(), started.size(), gaps.size(), textInputs);
  }

  void restore(Checkpoint checkpoint) {
    restores++;
    edges.subList(checkpoint.edges(), edges.size()).clear();
    openings.subList(checkpoint.openings(), openings.size()).clear();
    started.subList(checkpoint.started(), started.size()).clear();
    gaps.subList(checkpoint.gaps(), gaps.size()).clear();
    textInputs = checkpoint.textInputs();
    accesses.clear();
  }

  /** Notes a place that cannot be modelled exactly, in words for an `unknown` verdict. */
  void gap(String reason) {
    gaps.add(reason);
  }

  boolean isTime(Expr value) {
    return value instanceof Expr.Load load
        && facts.slots.get(load.place().variable().firstCell()).clock;
  }

  /** Notes that only some of the ways to run the current line are followed. */
  void partial(String reason) {
    gap(
        "no leak was found, but not every run was followed past line "
            + origin.span().line()
            + ": "
            + reason);
  }

  /**
   * Whether assignments may have carried a secret into the value. This is a guess that ignores
   * branches; it only picks among readings that are all sound.
   */
  boolean isTainted(Expr value) {
    boolean[] found = {false};
    value.forEachLoad(place -> found[0] |= facts.slots.get(place.variable().firstCell()).tainted);
    return found[0];
  }

  /** Notes an access of the next step. */
  void access(Slot slot, @Nullable Possible written, Edge.Manner manner) {
    facts.spend(1);
    accesses.add(new Edge.Access(slot, written, here().moment(), manner));
  }

  void remember(Slot slot, @Nullable Possible values) {
    point = here().with(slot, values);
  }

  /** Notes that the next step assigns a local. */
  Effect assign(Slot local, Known value) {
    access(local, value.values(), Edge.Manner.PLAIN);
    remember(local, value.values());
    return new Effect.Assign(local.place(), value.expr(), null);
  }

  void step(Effect effect) {
    step(Expr.of(true), List.of(effect), Origin.Kind.STATEMENT);
  }

  void step(Expr guard, List<Effect> effects, Origin.Kind kind) {
    point = branch(guard, effects, kind);
    accesses.clear();
  }

  /** Adds a step that stays, for a statement whose work may be folded or dropped. */
  void count() {
    point = branch(Expr.of(true), List.of(), Origin.Kind.STATEMENT);
    edges.get(edges.size() - 1).counts = true;
  }

  /** Adds one of several steps from here, and gives the point after it. */
  Point branch(Expr guard, List<Effect> effects, Origin.Kind kind) {
    add(here(), locations, guard, effects, kind, List.copyOf(accesses));
    return here().at(locations++);
  }

  /** Goes on from another point, once the branches from here have been added. */
  void resume(@Nullable Point other) {
    point = other;
    accesses.clear();
  }

  /** Leads a point to a location that exists. */
  void lead(Point from, int to) {
    add(from, to, Expr.of(true), List.of(), Origin.Kind.CONTROL, List.of());
  }

  @Nullable Point merge(@Nullable Point one, @Nullable Point other) {
    if (one == null || other == null) {
      return one == null ? other : one;
    }
    lead(other, one.location());
    return one.join(other, this::join);
  }

  @Nullable Possible join(int id, @Nullable Possible one, @Nullable Possible other) {
    Possible first = one != null ? one : unwritten(facts.slots.get(id));
    Possible second = other != null ? other : unwritten(facts.slots.get(id));
    facts.spend(first instanceof Possible.References objects ? 1 + objects.size() / Long.SIZE : 1);
    Possible joined = first == null ? second : second == null ? first : first.join(second);
    return one == null && Objects.equals(joined, first) ? null : joined;
  }

  static @Nullable Possible unwritten(Slot slot) {
    return slot.whole().unwritten;
  }

  private void add(
      Point from,
      int to,
      Expr guard,
      List<Effect> effects,
      Origin.Kind kind,
      List<Edge.Access> made) {
    if (edges.size() >= JavaLimits.OPERATIONS) {
      throw JavaLimits.tooLarge();
    }
    Effects.walk(
        effects,
        effect -> {
          if (effect instanceof Effect.Assign copy && isTime(copy.value())) {
            facts.slots.get(copy.target().variable().firstCell()).clock = true;
          }
          if (effect instanceof Effect.Assign assign && isTainted(assign.value())) {
            facts.slots.get(assign.target().variable().firstCell()).tainted = true;
          }
        });
    edges.add(
        new Edge(
            from.moment().thread().id(),
            from.location(),
            to,
            guard,
            effects,
            kind == origin.kind() ? origin : new Origin(kind, origin.span(), origin.call()),
            made,
            early));
  }
}
