package dev.hyna.frontend.java.inline;

import dev.hyna.frontend.java.code.HeapObject;
import dev.hyna.frontend.java.draft.Coverage;
import dev.hyna.frontend.java.draft.Draft;
import dev.hyna.frontend.java.draft.Edge;
import dev.hyna.frontend.java.draft.InlinedThread;
import dev.hyna.frontend.java.draft.Slot;
import dev.hyna.frontend.java.draft.ValueSet;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.JavaLimits;
import dev.hyna.frontend.java.types.JavaType;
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
 * Collects the edges that a pass writes, and holds the point where the next one begins. A loop that
 * is tried again takes its edges back to a checkpoint.
 */
final class Drafter {
  /** A thread that has been started, with the threads that are over once it is. */
  record Started(InlinedThread thread, HeapObject object, int entry, BigInteger finished) {}

  record Checkpoint(int edges, int initialInputs, int started, int gaps, int textInputs) {}

  final List<Edge> edges = new ArrayList<>();
  final List<Draft.InitialInput> initialInputs = new ArrayList<>();
  final List<Started> started = new ArrayList<>();
  final List<String> gaps = new ArrayList<>();
  final Coverage coverage = new Coverage();
  final PassFacts facts;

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

  Drafter(PassFacts facts, Span home) {
    this.facts = facts;
    this.origin = new Origin(Origin.Kind.STATEMENT, home, null);
  }

  Point here() {
    return Objects.requireNonNull(point);
  }

  /** Whether no other thread may be running here. */
  boolean isAlone() {
    return here().concurrency().isAlone();
  }

  Slot temporary(JavaType type) {
    return facts.newSlot(Slot.Sort.LOCAL, type, origin.span());
  }

  /** A boolean slot that starts out false, and is the same for one key in every pass. */
  Slot flag(Slot.Sort sort, Object... key) {
    return facts.slot(
        List.of(key), sort, Basic.BOOLEAN, origin.span(), slot -> slot.unwritten = ValueSet.of(0));
  }

  Checkpoint checkpoint() {
    return new Checkpoint(
        edges.size(), initialInputs.size(), started.size(), gaps.size(), textInputs);
  }

  void restore(Checkpoint checkpoint) {
    restores++;
    edges.subList(checkpoint.edges(), edges.size()).clear();
    initialInputs.subList(checkpoint.initialInputs(), initialInputs.size()).clear();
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
    return value instanceof Expr.Load load && facts.slotOf(load.place()).clock;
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
    return value.loads().stream().anyMatch(place -> facts.slotOf(place).tainted);
  }

  /** Notes an access of the next step. */
  void access(Slot slot, @Nullable ValueSet written, Edge.Manner manner) {
    facts.spend(1);
    accesses.add(new Edge.Access(slot, written, here().concurrency(), manner));
  }

  void remember(Slot slot, @Nullable ValueSet values) {
    point = here().with(slot, values);
  }

  /** Notes that the next step assigns a local. */
  Effect assign(Slot local, AbstractValue value) {
    access(local, value.values(), Edge.Manner.PLAIN);
    remember(local, value.values());
    return new Effect.Assign(local.place(), value.expr(), null);
  }

  void step(Effect effect) {
    step(List.of(effect));
  }

  void step(List<Effect> effects) {
    step(Expr.of(true), effects, Origin.Kind.STATEMENT);
  }

  /** Adds a step that only moves on, and that nobody wrote. */
  void skip() {
    step(Expr.of(true), List.of(), Origin.Kind.CONTROL);
  }

  /** Adds a step that waits for its guard. If that is never true, no run gets further. */
  void await(Expr guard, List<Effect> effects) {
    step(guard, effects, guard.is(true) ? Origin.Kind.STATEMENT : Origin.Kind.WAIT);
    point = guard.is(false) ? null : point;
  }

  void step(Expr guard, List<Effect> effects, Origin.Kind kind) {
    point = branch(guard, effects, kind);
    accesses.clear();
  }

  /**
   * Adds a step that is never dropped, so that a statement counts even if its work is folded away.
   */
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

  /** Adds an empty edge from a point to an existing location. */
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

  @Nullable ValueSet join(int id, @Nullable ValueSet one, @Nullable ValueSet other) {
    ValueSet first = one != null ? one : unwritten(facts.slots.get(id));
    ValueSet second = other != null ? other : unwritten(facts.slots.get(id));
    facts.spend(first instanceof ValueSet.References objects ? 1 + objects.size() / Long.SIZE : 1);
    ValueSet joined = first == null ? second : second == null ? first : first.join(second);
    return one == null && Objects.equals(joined, first) ? null : joined;
  }

  static @Nullable ValueSet unwritten(Slot slot) {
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
            facts.slotOf(copy.target()).clock = true;
          }
          if (effect instanceof Effect.Assign assign && isTainted(assign.value())) {
            facts.slotOf(assign.target()).tainted = true;
          }
        });
    edges.add(
        new Edge(
            from.concurrency().thread().id(),
            from.location(),
            to,
            guard,
            effects,
            kind == origin.kind() ? origin : new Origin(kind, origin.span(), origin.call()),
            made,
            early));
  }
}
