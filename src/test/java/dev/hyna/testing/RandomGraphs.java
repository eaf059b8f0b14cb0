package dev.hyna.testing;

import dev.hyna.kripke.WorldGraph;
import dev.hyna.policy.Formula;
import dev.hyna.policy.Hypernode;
import dev.hyna.policy.Part;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Problem;
import dev.hyna.policy.Track;
import dev.hyna.program.Channel;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Mutexes;
import dev.hyna.program.Names;
import dev.hyna.program.Operator;
import dev.hyna.program.Origin;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.ProgramBuilder;
import dev.hyna.program.RunError;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.source.SourceFile;
import dev.hyna.source.Span;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Random programs as graphs of steps, the same for the same seed. They have what {@link
 * RandomPrograms} cannot spell and the Java front end can: exits, threads that are polled or
 * started again, loops with several entries, unlocks without a check, and steps with many effects.
 */
public final class RandomGraphs {
  private static final SourceFile LINES = new SourceFile("graph", "\n".repeat(100));

  private final ProgramBuilder builder = new ProgramBuilder(Program.Form.CODE);
  private final List<Variable> locals = new ArrayList<>();
  private final int threads;
  private final boolean errors;
  private final boolean actions;
  private final Variable secret;
  private final Variable shown;
  private final Variable shared;
  private final Variable array;
  private final Place mutex;
  private Random random;

  private RandomGraphs(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    threads = 1 + random.nextInt(3);
    errors = chance(35);
    actions = chance(35);
    // The first cell is private in some programs: a search through a set of cells may skip cell 0.
    Variable first = scalar("first", Variable.Level.NEITHER, Variable.Role.LOCAL);
    secret = scalar("h", Variable.Level.SECRET, Variable.Role.GLOBAL);
    shown = scalar("l", Variable.Level.PUBLIC, Variable.Role.GLOBAL);
    shared = scalar("g", Variable.Level.NEITHER, Variable.Role.GLOBAL);
    array =
        builder.array(
            "a",
            Type.Range.of(0, 1),
            2,
            Variable.Level.NEITHER,
            Variable.Role.GLOBAL,
            Value.of(0),
            line(0));
    mutex =
        Place.of(
            builder.scalar(
                "m",
                Mutexes.type(threads),
                Variable.Level.NEITHER,
                Variable.Role.MUTEX,
                Value.of(0),
                line(0)));
    locals.add(first);
    if (chance(60)) {
      builder.makeArbitrary(secret);
    }
  }

  public static Problem problem(long seed) {
    return new RandomGraphs(seed).problem();
  }

  /** The few other programs would take the reference longer than all of these together. */
  public static boolean isSmall(Problem problem) {
    return WorldGraph.explore(problem.program(), Budget.unlimited()).size() <= 300;
  }

  /** One line for each step, for the message of a failing test. */
  public static String describe(Program program) {
    StringBuilder text = new StringBuilder();
    program
        .steps()
        .forEach(
            step ->
                text.append(
                    "thread %d, %d to %d: %s %s%n"
                        .formatted(
                            step.thread(), step.from(), step.to(), step.guard(), step.effects())));
    return text.toString();
  }

  private Problem problem() {
    List<Part> parts = new ArrayList<>();
    for (Track track : List.of(Track.of(shown.cells().get(0)), new Track.Outputs(Channel.OUT))) {
      parts.add(
          Part.of(
              new Formula.Determinism(pick(List.of(Formula.Form.values())), track),
              track.toString(),
              null));
    }
    PolicyAutomaton policy =
        new PolicyAutomaton(
            "p", chance(50), List.of(new Hypernode(0, "n", parts, List.of(), null)), null);
    long seed = random.nextLong();
    boolean twins = chance(50);
    for (int thread = 0; thread < threads; thread++) {
      int shape = twins ? Math.min(thread, 1) : thread;
      random = new Random((seed + shape) * 0x9E3779B97F4A7C15L);
      thread(builder.thread("t" + thread), 10 * shape);
      locals.clear();
    }
    Program program =
        builder.build(new Names(List.of(Channel.OUT), List.of("A"), List.of(), Map.of()));
    return new Problem(program, List.of(policy), List.of(LINES), List.of(), List.of());
  }

  private void thread(ProgramBuilder.ThreadBuilder thread, int firstLine) {
    while (locals.size() < 3) {
      locals.add(scalar("v" + locals.size(), Variable.Level.NEITHER, Variable.Role.LOCAL));
    }
    int locations = 2 + random.nextInt(threads == 1 ? 7 : 3);
    IntStream.range(0, locations).forEach(unused -> thread.newLocation());
    thread.setEntry(1);
    // Jumps may pass the lock by, or come to the unlock twice.
    int lockAt = chance(30) ? 1 + random.nextInt(locations) : -locations;
    int unlockAt = lockAt + 1 + random.nextInt(2);
    for (int from = 1; from <= locations; from++) {
      Origin origin = new Origin(Origin.Kind.STATEMENT, line(firstLine + from), null);
      if (from == lockAt || from == unlockAt) {
        List<Effect> unlock = Mutexes.unlock(mutex, thread.id());
        thread.step(
            from,
            from == locations ? ThreadGraph.IDLE : from + 1,
            from == lockAt ? Mutexes.isFree(mutex) : Expr.of(true),
            from == lockAt
                ? Mutexes.lock(mutex, thread.id())
                : unlock.subList(random.nextInt(2), 2),
            origin);
        continue;
      }
      Expr test = condition(thread.id());
      List<Expr> guards =
          chance(55)
              ? List.of(Expr.of(true))
              : chance(70)
                  ? List.of(test, Expr.not(test))
                  : chance(50) ? List.of(test) : List.of(test, Expr.of(true));
      for (Expr guard : guards) {
        List<Effect> effects = effects(thread.id(), 0);
        if (thread.id() == 0 && threads > 1 && (from == 1 || chance(25))) {
          for (int child = 1; child < threads; child++) {
            guard = Expr.and(guard, Expr.not(new Expr.Running(child)));
            effects.add(new Effect.Start(child));
          }
        } else if (chance(35)) {
          effects.add(random.nextInt(effects.size() + 1), visibleEffect());
        } else if (chance(8)) {
          List<Effect> exit = List.of(new Effect.Exit());
          effects.addAll(chance(50) ? exit : List.of(new Effect.If(test, exit, List.of(), null)));
        }
        int to = chance(78) ? from + 1 : 1 + random.nextInt(locations + 1);
        thread.step(from, to > locations ? ThreadGraph.IDLE : to, guard, effects, origin);
      }
    }
  }

  private List<Effect> effects(int thread, int depth) {
    List<Effect> effects = new ArrayList<>();
    for (int count = random.nextInt(4 - depth); count > 0; count--) {
      if (depth == 0 && chance(20)) {
        effects.add(new Effect.If(condition(thread), effects(thread, 1), effects(thread, 1), null));
      } else if (errors && chance(10)) {
        effects.add(new Effect.Check(condition(thread), new RunError("a check")));
      } else if (chance(30)) {
        effects.add(new Effect.Assign(Place.of(pick(locals)), Expr.of(0), null));
      } else {
        effects.add(new Effect.Assign(place(), number(1), null));
      }
    }
    return effects;
  }

  private Effect visibleEffect() {
    if (actions && chance(50)) {
      return chance(35)
          ? new Effect.Read(Place.of(shown))
          : new Effect.Emit("A", chance(50) ? number(0) : null);
    }
    return chance(50)
        ? new Effect.Output(Channel.OUT, number(1))
        : new Effect.Read(
            chance(50) ? Place.of(secret) : chance(50) ? element() : Place.of(pick(locals)));
  }

  private Place place() {
    return chance(55)
        ? Place.of(pick(locals))
        : chance(25) ? element() : Place.of(pick(List.of(shown, shown, shared)));
  }

  private Place element() {
    Expr index = Expr.load(pick(locals));
    return new Place(
        array,
        chance(40)
            ? Expr.of(random.nextInt(2))
            : errors ? index : Expr.binary(Operator.AND, index, Expr.of(1)));
  }

  private Expr number(int depth) {
    if (depth > 0 && chance(40)) {
      Expr result =
          Expr.binary(
              errors && chance(15) ? Operator.DIVIDE : Operator.ADD,
              number(0),
              chance(50) ? Expr.of(1) : number(0));
      return chance(25) ? Expr.wrap(Type.Range.of(0, 1), result) : result;
    }
    return chance(12)
        ? Expr.load(secret)
        : chance(25) ? Expr.of(1 + random.nextInt(2)) : new Expr.Load(place());
  }

  private Expr condition(int thread) {
    int other = 1 + random.nextInt(2);
    if (other != thread && other < threads && chance(25)) {
      return chance(70) ? Expr.not(new Expr.Running(other)) : new Expr.Running(other);
    }
    return Expr.binary(
        pick(List.of(Operator.EQUAL, Operator.NOT_EQUAL, Operator.LESS)),
        number(0),
        Expr.of(random.nextInt(3)));
  }

  private Variable scalar(String name, Variable.Level level, Variable.Role role) {
    return builder.scalar(name, Type.Range.of(0, 2), level, role, Value.of(0), line(0));
  }

  private static Span line(int line) {
    return new Span(LINES, line, line);
  }

  private boolean chance(int percent) {
    return random.nextInt(100) < percent;
  }

  private <T> T pick(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }
}
