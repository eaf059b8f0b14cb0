package dev.hyna.check.view;

import dev.hyna.check.reduce.ThreadSymmetry;
import dev.hyna.flow.Footprint;
import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.Move;
import dev.hyna.kripke.Numbering;
import dev.hyna.kripke.Run;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import dev.hyna.policy.Hypernode;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Value;
import dev.hyna.work.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * The worlds of a program with many threads, kept small. A world is a <i>shared part</i> and the
 * multiset of the running threads' <i>local parts</i>, each of them a number. Threads with the same
 * code have the same local parts, whenever they were started (a counter abstraction, and exact).
 * What a thread can do from a pair of numbers is worked out once.
 *
 * <p>It is for refuting under the uniform scheduler: each public input takes one value.
 */
public final class CounterAbstraction {
  private static final int MOST_VALUES = 256;

  /**
   * What one thread can do.
   *
   * @param way which of the steps from its location this is
   * @param chance once the thread is picked
   * @param locals its own next part, unless it ends, and then those of the threads that it starts
   * @param stops whether no thread runs afterwards, by a run error or an exit
   */
  public record Option(
      int way,
      @Nullable Value input,
      boolean counts,
      BigFraction chance,
      List<ViewEvent> events,
      int shared,
      IntList locals,
      boolean stops) {}

  private record Shared(LongList cells, int node, List<List<Value>> streams) {}

  /**
   * A local part: the thread's family, which is all threads with its code, and the values of its
   * slots.
   */
  private record Local(int family, LongList slots) {}

  private final ViewedProgram viewed;
  private final Program program;
  private final Interpreter interpreter;
  private final Budget budget;
  private final long[] usual;

  /** For each thread, its family, and the slots of its location and its private cells. */
  private final int[] family;

  private final int[][] slots;
  private final int[] sharedCells;
  private final Numbering<Shared> shareds = new Numbering<>();
  private final Numbering<Local> locals = new Numbering<>();

  /** For each local part, the families that it asks about, as a join does. */
  private final List<BitSet> tested = new ArrayList<>();

  private final Long2ObjectMap<List<Option>> options = new Long2ObjectOpenHashMap<>();
  private final Map<List<Object>, List<Option>> joinOptions = new HashMap<>();

  public CounterAbstraction(ViewedProgram viewed, Budget budget) {
    this.viewed = viewed;
    this.program = viewed.program();
    this.interpreter = new Interpreter(program);
    this.budget = budget;
    this.usual = viewed.usualStart().slots();
    this.family = new int[program.threads().size()];
    this.slots = new int[family.length][];
    // A thread may find at its start what an earlier run of it left, so such cells count as shared.
    BitSet kept = viewed.viewer().cells();
    for (ThreadGraph thread : program.threads()) {
      kept.or(viewed.liveAt(id -> id == thread.id() ? thread.entry() : ThreadGraph.IDLE));
    }
    BitSet shared = viewed.liveAnywhere();
    for (List<int[]> members : ThreadSymmetry.withTheSameCode(program, kept)) {
      for (int[] own : members) {
        int thread = own[0] - program.cellCount();
        family[thread] = members.get(0)[0] - program.cellCount();
        slots[thread] = own;
        Arrays.stream(own).forEach(shared::clear);
      }
    }
    this.sharedCells = shared.stream().toArray();
  }

  private World initial(SecretValue secret) {
    return World.initial(program, program.starts().get(0), secret.initial());
  }

  /** The initial world, in the form of an option that leads there. */
  public Option start(SecretValue secret) {
    World world = initial(secret);
    Hypernode node = viewed.viewer().policy().initial();
    List<ViewEvent> events = new ArrayList<>();
    viewed.viewer().showValues(node, world, events);
    int shared =
        shared(world.slots(), node, viewed.streams().stream().map(secret::stream).toList());
    return new Option(
        0,
        null,
        false,
        BigFraction.ONE,
        events,
        shared,
        IntList.of(local(world.slots(), 0)),
        false);
  }

  private int shared(long[] world, Hypernode node, List<List<Value>> streams) {
    return shareds.numberOf(
        new Shared(
            LongList.of(Arrays.stream(sharedCells).mapToLong(cell -> world[cell]).toArray()),
            node.index(),
            streams));
  }

  private int local(long[] world, int thread) {
    int[] own = slots[thread];
    int location = (int) world[own[0]];
    BitSet live = viewed.liveAt(id -> id == thread ? location : ThreadGraph.IDLE);
    int number =
        locals.numberOf(
            new Local(
                family[thread],
                LongList.of(
                    Arrays.stream(own)
                        .mapToLong(
                            slot -> slot == own[0] || live.get(slot) ? world[slot] : usual[slot])
                        .toArray())));
    if (number == tested.size()) {
      BitSet families = new BitSet();
      for (Step step : program.threads().get(thread).stepsFrom(location)) {
        step.forEachExpr(
            expr -> expr.threadsTested().stream().forEach(other -> families.set(family[other])));
      }
      tested.add(families);
    }
    return number;
  }

  /** What the thread with this local part can do, where these are all that run. */
  public List<Option> options(int shared, int local, int[] running) {
    BitSet asked = tested.get(local);
    if (asked.isEmpty()) {
      return options.computeIfAbsent(
          (long) shared << Integer.SIZE | local, (long unused) -> find(shared, local, asked));
    }
    BitSet alive = new BitSet();
    Arrays.stream(running).forEach(other -> alive.set(locals.get(other).family()));
    alive.and(asked);
    return joinOptions.computeIfAbsent(
        List.of(shared, local, alive), unused -> find(shared, local, alive));
  }

  /**
   * Works out the options on a world in which the first thread of each family stands in for the
   * others: for the one that moves, and for those that it asks about.
   */
  private List<Option> find(int sharedNumber, int localNumber, BitSet alive) {
    budget.spend(100L + usual.length);
    budget.requireMemory((long) shareds.size() * Long.BYTES * (sharedCells.length + 100));
    Shared shared = shareds.get(sharedNumber);
    Local local = locals.get(localNumber);
    int thread = local.family();
    long[] before = usual.clone();
    before[program.cellCount()] = ThreadGraph.IDLE;
    alive.stream()
        .forEach(
            other -> before[program.cellCount() + other] = program.threads().get(other).entry());
    IntStream.range(0, sharedCells.length)
        .forEach(i -> before[sharedCells[i]] = shared.cells().getLong(i));
    IntStream.range(0, slots[thread].length)
        .forEach(i -> before[slots[thread][i]] = local.slots().getLong(i));
    World world = new World(program, before);
    List<Step> ways = program.threads().get(thread).stepsFrom(world.location(thread));
    List<Step> enabled = interpreter.enabled(world).stream().filter(ways::contains).toList();
    List<Option> found = new ArrayList<>();
    for (Step step : enabled) {
      viewed
          .inputs(step, shared.streams(), List.of(BigInteger.ZERO), MOST_VALUES)
          .forEach(
              (move, chance) ->
                  found.add(
                      option(
                          ways.indexOf(step),
                          Objects.requireNonNull(interpreter.apply(world, move)),
                          chance.divide(enabled.size()),
                          shared)));
    }
    return found;
  }

  private Option option(int way, Transition transition, BigFraction chance, Shared shared) {
    ViewChain.requireFollowed(transition.step(), transition.error());
    Step step = transition.step();
    boolean counts = viewed.counting().counts(step);
    List<ViewEvent> events = new ArrayList<>();
    Hypernode node = viewed.viewer().policy().nodes().get(shared.node());
    node = counts ? viewed.viewer().show(node, transition, events) : node;
    long[] after = transition.after().slots();
    Footprint footprint = new Footprint(program, step);
    IntList next = new IntArrayList();
    IntStream.concat(IntStream.of(step.thread()), footprint.starts.stream())
        .filter(thread -> transition.after().location(thread) != ThreadGraph.IDLE)
        .forEach(thread -> next.add(local(after, thread)));
    if (footprint.exits() && transition.error() == null) {
      events.add(new ViewEvent.Finished());
    }
    return new Option(
        way,
        transition.move().input(),
        counts,
        chance,
        events,
        shared(after, node, viewed.afterReading(step, shared.streams())),
        next,
        transition.error() != null || footprint.exits());
  }

  /**
   * All events that a run under the secret may show, and perhaps more: any local part that is ever
   * reached is taken to meet any shared part.
   */
  public Set<ViewEvent> eventsAtMost(SecretValue secret) {
    Option start = start(secret);
    Set<ViewEvent> events = new HashSet<>(start.events());
    events.add(new ViewEvent.Finished());
    Set<Integer> reachedShared = new LinkedHashSet<>(List.of(start.shared()));
    Set<Integer> reachedLocals = new LinkedHashSet<>(start.locals());
    for (int known = 0; known < reachedShared.size() + reachedLocals.size(); ) {
      known = reachedShared.size() + reachedLocals.size();
      for (int shared : List.copyOf(reachedShared)) {
        for (int local : List.copyOf(reachedLocals)) {
          budget.spend(10);
          // With no other thread running, every join passes.
          for (Option option : options(shared, local, new int[0])) {
            events.addAll(option.events());
            reachedShared.add(option.shared());
            reachedLocals.addAll(option.locals());
          }
        }
      }
    }
    return events;
  }

  /** One option of a thread with this local part. */
  public record Pick(int local, Option option) {}

  /** The run of the whole program in which these options are taken. */
  public Run run(SecretValue secret, List<Pick> picks) {
    World world = initial(secret);
    Map<Integer, Integer> parts = new TreeMap<>(Map.of(0, local(world.slots(), 0)));
    List<Move> moves = new ArrayList<>();
    for (Pick pick : picks) {
      int thread =
          parts.entrySet().stream()
              .filter(part -> part.getValue() == pick.local())
              .findFirst()
              .orElseThrow()
              .getKey();
      Step step =
          program.threads().get(thread).stepsFrom(world.location(thread)).get(pick.option().way());
      moves.add(new Move(step, pick.option().input()));
      world = Objects.requireNonNull(interpreter.apply(world, moves.get(moves.size() - 1))).after();
      parts.remove(thread);
      int next = 0;
      for (int moved :
          IntStream.concat(IntStream.of(thread), new Footprint(program, step).starts.stream())
              .toArray()) {
        if (world.location(moved) != ThreadGraph.IDLE && next < pick.option().locals().size()) {
          parts.put(moved, pick.option().locals().getInt(next++));
        }
      }
    }
    return new Run(initial(secret), moves);
  }
}
