package dev.hyna.frontend.java.inline;

import dev.hyna.frontend.java.code.Heap;
import dev.hyna.frontend.java.code.HeapObject;
import dev.hyna.frontend.java.code.Instruction;
import dev.hyna.frontend.java.code.Routine;
import dev.hyna.frontend.java.code.Routine.Local;
import dev.hyna.frontend.java.draft.Slot;
import dev.hyna.frontend.java.draft.ValueSet;
import dev.hyna.frontend.java.types.JavaLimits;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Origin;
import dev.hyna.source.SourceDiagnostic;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The inlining of one loop. A short one is unrolled, which keeps its counter constant. Any other
 * stays a loop, and its body is tried on growing sets of values until they cover the next round. If
 * each round would need objects or threads of its own, it is unrolled after all; and if that does
 * not end, only its first rounds are followed.
 */
final class LoopInliner {
  private static final int SHORT_ITERATIONS = 64;
  private static final int SHORT_EFFORT = 20_000;
  private static final int MOST_ATTEMPTS = 200;

  /** How much longer a loop may be and still count as short, where its values are worth knowing. */
  private static final int PATIENCE = 16;

  private static final int UNROLLED_EFFORT = 300_000;
  private static final int ROUNDS_WITHOUT_TEST = 128;

  private enum Mode {
    SHORT,
    ROLLED,
    UNROLLED,
    CUT
  }

  /** What a pass remembers of a loop, so that nested loops are not tried afresh each time. */
  static final class Hints {
    private final Set<Routine.Line> notShort = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Map<Integer, Map<Slot, ValueSet>> widened = new HashMap<>();
  }

  private final Drafter drafter;
  private final ControlInliner control;
  private final Frame frame;
  private final Hints hints;
  private final int firstLocal;
  private final int start;
  private final int context;
  private final Point entry;
  private final Origin origin;
  private final Drafter.Checkpoint checkpoint;
  private final Map<Routine.Target, Point> pending;
  private final int madeBefore;
  private final int rolledBefore;
  private long effortBefore;
  private Mode mode = Mode.SHORT;
  private Point head;
  private Map<Routine.Target, Point> pendingAtHead;
  private int rounds;
  private int exits;

  private @Nullable Refusal whyUnrolled;

  LoopInliner(Drafter drafter, ControlInliner control, Frame frame, Hints hints, int firstLocal) {
    this.control = control;
    this.drafter = drafter;
    this.frame = frame;
    this.hints = hints;
    this.firstLocal = firstLocal;
    this.start = frame.line;
    this.context = frame.context;
    this.entry = drafter.here();
    this.origin = drafter.origin;
    this.checkpoint = drafter.checkpoint();
    this.pending = new HashMap<>(frame.pending);
    this.madeBefore = frame.region.made.size();
    this.rolledBefore = frame.region.rolled;
    this.effortBefore = drafter.facts.effort();
    this.head = entry;
    this.pendingAtHead = pending;
    if (hints.notShort.contains(frame.current())) {
      roll();
    }
  }

  /**
   * Unrolls the loop if it is still a loop, or else cuts it short if inputs decide its count. The
   * frames above its own must be gone.
   */
  boolean retry(Refusal refusal) {
    if (mode != Mode.ROLLED && (mode != Mode.UNROLLED || exits == 0)) {
      return false;
    }
    whyUnrolled = refusal;
    unrollAgain(mode == Mode.UNROLLED || drafter.facts.endless.contains(line()));
    return true;
  }

  private Routine.Line line() {
    return frame.routine.lines().get(start - 1);
  }

  private void unrollAgain(boolean endless) {
    if (endless && !frame.routine.isLibrary()) {
      drafter.facts.endless.add(line());
    }
    rounds = 0;
    exits = 0;
    effortBefore = drafter.facts.effort();
    restart(endless ? Mode.CUT : Mode.UNROLLED, entry);
  }

  /**
   * Is called at the end of the body, and tells whether the loop is done. If not, the frame is back
   * at its head.
   */
  boolean turn() {
    drafter.origin = origin;
    if (drafter.point != null) {
      drafter.point = frame.forget(drafter.point, firstLocal).with(frame.stack.thrown, null);
      rounds++;
      if (mode == Mode.CUT && rounds > JavaLimits.SAMPLED_DEPTH) {
        SourceDiagnostic why = Objects.requireNonNull(whyUnrolled).diagnostic();
        control.cut(
            "only "
                + rounds
                + " rounds of the loop were, since "
                + why.message().replace(" here", " in it")
                + "; give it a constant count, or one with a small @Range");
      } else if (mode != Mode.ROLLED) {
        unroll();
        return false;
      } else if (!close()) {
        return false;
      }
    }
    frame.context = context;
    frame.region.rolled = rolledBefore;
    return true;
  }

  private void unroll() {
    long effort = drafter.facts.effort() - effortBefore;
    Point back = drafter.here();
    exits += frame.pending.equals(pendingAtHead) ? 0 : 1;
    List<Drafter.Started> started =
        drafter.started.subList(checkpoint.started(), drafter.started.size());
    if (mode == Mode.UNROLLED
        && exits > 1
        && !started.isEmpty()
        && drafter.facts.threads.size() + started.size() / rounds > JavaLimits.THREADS) {
      // The count is not constant, and may be larger than the limit on threads.
      drafter.facts.forgetThreadsFrom(
          started.stream().mapToInt(one -> one.thread().id()).min().orElseThrow());
      unrollAgain(true);
      return;
    }
    if (mode == Mode.SHORT) {
      boolean repeats =
          head.values().combine(back.values(), (slot, before, now) -> now) == head.values();
      int patience =
          frame.routine.isLibrary() || (drafter.facts.unrollsLongLoops && exits == 0)
              ? PATIENCE
              : 1;
      if (repeats
          || (drafter.facts.detail == Detail.TWIN_THREADS
              && exits > 1
              && drafter.started.size() > checkpoint.started())
          || rounds > SHORT_ITERATIONS * patience
          || effort > (long) SHORT_EFFORT * patience) {
        // The same loop of a model may be short in its next call.
        if (!frame.routine.isLibrary()) {
          hints.notShort.add(line());
        }
        roll();
        return;
      }
    } else if (mode == Mode.UNROLLED
        && (rounds > (hasTest() ? JavaLimits.ITERATIONS : ROUNDS_WITHOUT_TEST)
            || exits > JavaLimits.ALIASES
            || (exits > JavaLimits.SAMPLED_DEPTH && effort > UNROLLED_EFFORT)
            || drafter.edges.size() > JavaLimits.OPERATIONS / 10 * 9)) {
      unrollAgain(true);
      return;
    }
    head = back;
    pendingAtHead = new HashMap<>(frame.pending);
    frame.context = drafter.facts.site(context, start, rounds);
    frame.line = start;
  }

  /** False for {@code while (true)}. */
  private boolean hasTest() {
    return !(frame.routine.lines().get(start).instruction() instanceof Instruction.Branch test
        && test.condition().is(true));
  }

  private void roll() {
    Point guess = entry;
    for (Map.Entry<Slot, ValueSet> known : widened().entrySet()) {
      ValueSet now = entry.values().get(known.getKey());
      guess = now == null ? guess : guess.with(known.getKey(), now.join(known.getValue()));
    }
    rounds = 0;
    restart(Mode.ROLLED, guess);
  }

  private Map<Slot, ValueSet> widened() {
    return hints.widened.computeIfAbsent(
        drafter.facts.site(context, start, Mode.ROLLED), unused -> new HashMap<>());
  }

  private void restart(Mode next, Point from) {
    mode = next;

    drafter.restore(checkpoint);
    drafter.origin = origin;
    drafter.point = from;
    drafter.skip();
    head = drafter.here();
    pendingAtHead = pending;
    frame.pending = new HashMap<>(pending);
    frame.context = context;
    frame.line = start;
    frame.region.made.subList(madeBefore, frame.region.made.size()).clear();
    frame.region.rolled = rolledBefore + (mode == Mode.ROLLED ? 1 : 0);
  }

  /** Closes the cycle if the head covers the next round, and otherwise tries again with more. */
  private boolean close() {
    Set<HeapObject> made =
        new HashSet<>(frame.region.made.subList(madeBefore, frame.region.made.size()));
    drafter.facts.spend(made.size());
    Point back = withoutDeadLocals(drafter.here(), made);
    if (!made.isEmpty() && !back.concurrency().isAlone()) {
      drafter.edges.subList(checkpoint.edges(), drafter.edges.size()).stream()
          .flatMap(edge -> edge.accesses.stream())
          .filter(access -> access.slot().sort != Slot.Sort.LOCAL)
          .filter(access -> !made.contains(access.slot().whole().object))
          .forEach(access -> requireGone(access.written(), made));
    }
    Point next =
        head.join(
            back,
            (id, before, now) -> {
              Slot slot = drafter.facts.slots.get(id);
              if (made.contains(slot.whole().object)) {
                return before;
              }
              requireGone(now, made);
              ValueSet joined = drafter.join(id, before, now);
              if (before != null
                  && (rounds > 1 || rolledBefore > 1)
                  && joined instanceof ValueSet.Numbers numbers
                  && !joined.equals(before)
                  && !slot.isBookkeeping()) {
                joined = numbers.widened(before, slot.type);
                widened().put(slot, joined);
              }
              return joined;
            });
    if (next.values() == head.values() && next.concurrency().equals(head.concurrency())) {
      drafter.lead(back, head.location());
      drafter.point = null;
      return true;
    } else if (rounds > MOST_ATTEMPTS) {
      throw Refusal.unbounded("this loop goes through too many objects", "give it a constant count")
          .at(origin.span());
    }
    restart(Mode.ROLLED, next.at(entry.location()));
    return false;
  }

  /**
   * In {@code while ((line = read()) != null)}, the variable holds the last round's object but is
   * not read again. Each such variable is taken to be dead, until a read finds the mark left here.
   */
  private Point withoutDeadLocals(Point back, Set<HeapObject> made) {
    Point rest = back;
    for (int i = 0; i < firstLocal && !made.isEmpty(); i++) {
      Slot slot = frame.slots[i];
      Local local = frame.routine.locals().get(i);
      if (slot != null
          && !frame.borrowed.get(i)
          && !drafter.facts.liveLocals.contains(local)
          && back.values().get(slot) instanceof ValueSet.References held
          && made.stream().anyMatch(object -> held.positionOf(object.id()) >= 0)) {
        drafter.facts.takenForDead.put(slot, local);
        rest = rest.with(slot, ValueSet.object(Heap.STALE));
      }
    }
    return rest;
  }

  /** An object of one round can stand for that of the next only if nothing keeps it. */
  private void requireGone(@Nullable ValueSet kept, Set<HeapObject> made) {
    if (kept instanceof ValueSet.References objects) {
      for (HeapObject object : made) {
        if (objects.positionOf(object.id()) >= 0) {
          if (object.isValue()
              && !drafter.facts.reading.unrolls()
              && drafter.facts.forgotten.add(object)) {
            throw new PassFacts.Restart();
          }
          throw Refusal.unbounded(
                  "there is no bound on how many objects made here are kept",
                  "give the loop a constant count, or make the object before it")
              .at(object.born());
        }
      }
    }
  }
}
