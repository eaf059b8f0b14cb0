package dev.hyna.frontend.java.inline;

import dev.hyna.frontend.java.code.HeapObject;
import dev.hyna.frontend.java.code.Reading;
import dev.hyna.frontend.java.code.Routine.Local;
import dev.hyna.frontend.java.draft.Edge;
import dev.hyna.frontend.java.draft.InlinedThread;
import dev.hyna.frontend.java.draft.Slot;
import dev.hyna.frontend.java.draft.ThreadContext;
import dev.hyna.frontend.java.draft.ValueSet;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.JavaLimits;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Place;
import dev.hyna.source.Span;
import dev.hyna.work.Budget;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What is carried from one pass over the program to the next: what other threads write, and which
 * strings, arrays and threads there are. A pass finds these out only after it has needed them.
 * Passes are repeated until these stop growing, and only the last one's steps are kept. Slots,
 * sites and threads keep their numbers from pass to pass.
 */
final class PassFacts {
  /** A write's values may grow this often before they are widened. */
  private static final int EXACT_GROWTHS = 2;

  private record Site(int context, int line, Object detail) {}

  private record Writer(InlinedThread thread, BigInteger started) {}

  private record Written(ValueSet values, int growths) {}

  final Reading reading;
  final boolean cutsLongArrays;
  final Detail detail;
  final List<Slot> slots = new ArrayList<>();
  final List<InlinedThread> threads = new ArrayList<>(List.of(new InlinedThread(0, "main", null)));
  final Set<InlinedThread> daemons = new HashSet<>();
  final Set<Integer> texts = new HashSet<>();
  final Set<Integer> computedTexts = new HashSet<>();

  /** Values that a loop keeps from round to round, and that therefore count as unknown. */
  final Set<HeapObject> forgotten = new HashSet<>();

  /** The loops and recursive methods that are followed only a little way. */
  final Set<Object> endless = Collections.newSetFromMap(new IdentityHashMap<>());

  /** Whether input strings are used for more than comparing, so that samples stand for them. */
  boolean samplesTexts;

  boolean hasUnknowns;

  /** The locals that are assumed dead at the end of a loop's round. */
  final Map<Slot, Local> takenForDead = new HashMap<>();

  /** The locals for which that assumption has turned out wrong. */
  final Set<Local> liveLocals = new HashSet<>();

  /** Whether long loops are unrolled too, since an operation gets too many values otherwise. */
  boolean unrollsLongLoops;

  int textInputs;
  boolean comparesIdentity;

  /** Whether some print by one of several threads takes more than one step. */
  boolean longPrints;

  private final Budget budget;
  private final Map<List<Object>, Slot> lasting = new HashMap<>();
  private final Map<Site, Integer> sites = new HashMap<>();
  private final Map<Integer, InlinedThread> threadsBySite = new HashMap<>();
  private final Map<Slot, Map<Writer, Written>> writes = new HashMap<>();
  private List<Object> summary = summary();
  private long effort;

  PassFacts(Reading reading, boolean cutsLongArrays, Detail detail, Budget budget) {
    this.cutsLongArrays = cutsLongArrays;
    this.detail = detail;
    this.reading = reading;
    this.budget = budget;
  }

  /** Ends a pass that has just learnt something that makes its steps useless. */
  static final class Restart extends RuntimeException {
    private static final long serialVersionUID = 1;

    Restart() {
      super(null, null, false, false);
    }
  }

  Restart sampleTexts() {
    samplesTexts = true;
    // What earlier passes saw threads write is of the old kind.
    writes.clear();
    return new Restart();
  }

  void spend(long work) {
    budget.spend(4 * work);
    effort += work;
    if (effort > JavaLimits.EFFORT || slots.size() > JavaLimits.SLOTS) {
      throw JavaLimits.tooLarge();
    }
  }

  /** Spends time on work that does not count towards the limit on the program's size. */
  void spendAside(long work) {
    budget.spend(4 * work);
  }

  long effort() {
    return effort;
  }

  Slot slotOf(Place place) {
    return slots.get(place.variable().firstCell());
  }

  Slot newSlot(Slot.Sort sort, JavaType type, Span span) {
    slots.add(new Slot(slots.size(), sort, type, span));
    return slots.get(slots.size() - 1);
  }

  /** The slot of a key, the same in every pass. */
  Slot slot(List<Object> key, Slot.Sort sort, JavaType type, Span span, Consumer<Slot> describe) {
    Slot slot = lasting.get(key);
    if (slot == null) {
      slot = newSlot(sort, type, span);
      lasting.put(key, slot);
      describe.accept(slot);
    }
    return slot;
  }

  /** Numbers a point of the inlined program, which is also the context of what is called there. */
  int site(int context, int line, Object detail) {
    return sites.computeIfAbsent(new Site(context, line, detail), unused -> sites.size() + 1);
  }

  InlinedThread thread(int site, String title, InlinedThread parent) {
    return threadsBySite.computeIfAbsent(
        site,
        unused -> {
          if (threads.size() > JavaLimits.THREADS) {
            throw Refusal.limit(
                "more than " + JavaLimits.THREADS + " threads may be started",
                "start a few, in a loop of constant count");
          }
          boolean taken = threads.stream().anyMatch(other -> other.name().equals(title));
          threads.add(
              new InlinedThread(
                  threads.size(), taken ? title + "/" + threads.size() : title, parent));
          return threads.get(threads.size() - 1);
        });
  }

  void forgetThreadsFrom(int id) {
    threads.subList(id, threads.size()).clear();
    threadsBySite.values().removeIf(thread -> thread.id() >= id);
    writes
        .values()
        .forEach(byWriter -> byWriter.keySet().removeIf(writer -> writer.thread().id() >= id));
  }

  /** The threads that wait on an object are the bits of one {@code long}. */
  void requireFewWaiters() {
    for (Slot slot : threads.size() > JavaLimits.WAITERS + 1 ? slots : List.<Slot>of()) {
      if (slot.field != null
          && slot.field.kind() == FieldInfo.Kind.INTERNAL
          && slot.field.name().equals("waiters")) {
        throw Refusal.limit(
                "more than "
                    + JavaLimits.WAITERS
                    + " threads may be started in a program that uses `wait` or `notify`",
                "start fewer")
            .at(slot.span);
      }
    }
  }

  /** What a thread finds in a slot: what it left there, or what another thread may write. */
  @Nullable ValueSet withInterference(Slot slot, @Nullable ValueSet own, ThreadContext reader) {
    ValueSet values = own;
    for (Map.Entry<Writer, Written> write : writes.getOrDefault(slot, Map.of()).entrySet()) {
      Writer writer = write.getKey();
      boolean handedOver =
          new ThreadContext(writer.thread(), writer.started(), BigInteger.ZERO, Set.of())
              .precedes(reader.thread());
      if (writer.thread().id() != reader.thread().id()
          && !handedOver
          && !reader.precedes(writer.thread())) {
        values =
            values == null ? write.getValue().values() : values.join(write.getValue().values());
      }
    }
    return values;
  }

  /**
   * Adds the writes of a pass, and tells whether anything has grown, so that another pass is
   * needed.
   */
  boolean learn(List<Edge> edges) {
    Map<Slot, Map<Writer, ValueSet>> found = new HashMap<>();
    for (Edge edge : edges) {
      for (Edge.Access access : edge.accesses) {
        ThreadContext concurrency = access.concurrency();
        if (access.written() != null
            && access.slot().sort != Slot.Sort.LOCAL
            && (concurrency.started().signum() != 0 || concurrency.thread().id() != 0)) {
          found
              .computeIfAbsent(access.slot(), unused -> new HashMap<>())
              .merge(
                  new Writer(concurrency.thread(), concurrency.started()),
                  access.written(),
                  ValueSet::join);
        }
      }
    }
    boolean[] grown = {!summary.equals(summary())};
    summary = summary();
    found.forEach(
        (slot, byWriter) ->
            byWriter.forEach((writer, values) -> grown[0] |= add(slot, writer, values)));
    return grown[0];
  }

  private boolean add(Slot slot, Writer writer, ValueSet values) {
    Map<Writer, Written> known = writes.computeIfAbsent(slot, unused -> new HashMap<>());
    Written before = known.get(writer);
    ValueSet joined = before == null ? values : before.values().join(values);
    if (before != null && joined.equals(before.values())) {
      return false;
    } else if (before != null
        && before.growths() >= EXACT_GROWTHS
        && joined instanceof ValueSet.Numbers numbers
        && !slot.isBookkeeping()) {
      joined = numbers.widened(before.values(), slot.type);
    }
    known.put(writer, new Written(joined, before == null ? 0 : before.growths() + 1));
    return true;
  }

  private List<Object> summary() {
    return List.of(
        threads.size(),
        daemons.size(),
        textInputs,
        textInputs > 0 && !samplesTexts ? texts.size() : 0,
        hasUnknowns,
        unrollsLongLoops,
        comparesIdentity ? computedTexts.size() : 0,
        longPrints,
        threads.size() > 1 ? arraySizes() : List.of());
  }

  /**
   * A thread that is inlined before the one that makes an array uses the size from the previous
   * pass.
   */
  private List<?> arraySizes() {
    return slots.stream()
        .filter(slot -> slot.sort == Slot.Sort.ARRAY)
        .map(array -> List.of(array.capacity, array.complete))
        .toList();
  }
}
