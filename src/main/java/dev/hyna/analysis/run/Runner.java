package dev.hyna.analysis.run;

import dev.hyna.explain.StepText;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.Move;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import dev.hyna.program.Origin;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.source.InputException;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Makes one run, with the choices that a user gave and a seed for all others. */
public final class Runner {
  /**
   * Past so many in a row, steps that nobody wrote count as steps, so that the limit ends any loop.
   */
  private static final int MOST_UNWRITTEN_STEPS = 100_000;

  /**
   * What a user asks for, as typed.
   *
   * @param initial each {@code NAME=VALUE}
   * @param inputs each {@code NAME=VALUE,VALUE,...}
   */
  public record Request(
      long seed,
      List<String> initial,
      List<String> inputs,
      @Nullable String schedule,
      long stepLimit) {}

  private final Program program;
  private final Interpreter interpreter;
  private final Random random;
  private final GivenInputs inputs;
  private final Schedule schedule;
  private final List<Transition> transitions = new ArrayList<>();
  private World world;
  private long steps;
  private boolean seedScheduled;

  private Runner(Program program, Request request) throws InputException {
    this.program = program;
    this.interpreter = new Interpreter(program);
    // Random alone begins alike for neighbouring seeds.
    this.random = new Random(new SplittableRandom(request.seed()).nextLong());
    this.inputs = new GivenInputs(program, request.inputs(), random);
    this.schedule = new Schedule(request.schedule(), program);
    this.world = inputs.initial(request.initial());
  }

  public static Played run(Program program, Request request, Budget budget) throws InputException {
    return new Runner(program, request).run(request, budget);
  }

  private Played run(Request request, Budget budget) throws InputException {
    World initial = world;
    for (List<Step> enabled = settle(budget);
        !enabled.isEmpty() && steps < request.stepLimit();
        enabled = settle(budget)) {
      Step step = choose(enabled);
      take(
          Objects.requireNonNull(interpreter.apply(world, new Move(step, inputs.next(step)))),
          budget);
      steps++;
    }
    List<String> notes = inputs.notes();
    if (!schedule.isEmpty()) {
      notes.add("The run ended with " + schedule.remaining() + " of the schedule's steps left.");
    } else if (seedScheduled && request.schedule() != null) {
      notes.add("The schedule ran out, and the seed chose the rest.");
    }
    return new Played(
        "run",
        "seed " + request.seed(),
        new Execution(initial, transitions),
        Played.Ending.at(world, interpreter, Played.Ending.STEP_LIMIT),
        notes);
  }

  /**
   * Starts and joins threads, which a schedule need not mention, and returns the steps that are
   * then enabled.
   */
  private List<Step> settle(Budget budget) {
    for (int taken = 0; ; taken++) {
      List<Step> enabled = interpreter.enabled(world);
      Optional<Transition> unwritten =
          enabled.stream()
              .filter(step -> step.origin().kind() == Origin.Kind.CONTROL)
              .map(step -> interpreter.apply(world, new Move(step, null)))
              .filter(transition -> transition != null && StepText.isBookkeeping(transition))
              .findFirst();
      if (unwritten.isEmpty() || taken == MOST_UNWRITTEN_STEPS) {
        return enabled;
      }
      take(unwritten.get(), budget);
    }
  }

  private void take(Transition transition, Budget budget) {
    budget.spend(World.slotCount(program));
    budget.requireMemory((long) transitions.size() * Long.BYTES * World.slotCount(program));
    transitions.add(transition);
    world = transition.after();
  }

  /** A thread that alone can move needs no entry in the schedule. */
  private Step choose(List<Step> enabled) throws InputException {
    List<Integer> threads = enabled.stream().map(Step::thread).distinct().toList();
    int thread;
    if (!schedule.isEmpty() && threads.contains(schedule.next())) {
      thread = schedule.next();
      schedule.advance();
    } else if (schedule.isEmpty() || threads.size() == 1) {
      seedScheduled |= threads.size() > 1;
      thread = threads.get(random.nextInt(threads.size()));
    } else {
      ThreadGraph wanted = program.threads().get(schedule.next());
      List<Step> waiting = wanted.stepsFrom(world.location(wanted.id()));
      throw RunMisfit.BAD_RUN.because(
          "the schedule gives step "
              + (steps + 1)
              + " to `"
              + wanted
              + "`, which "
              + (waiting.isEmpty() ? "is not running" : "has to wait"),
          waiting.isEmpty() ? null : waiting.get(0).origin().span(),
          "these can move: " + Schedule.describe(threads.stream().map(program.threads()::get)));
    }
    List<Step> own = enabled.stream().filter(step -> step.thread() == thread).toList();
    return own.get(random.nextInt(own.size()));
  }
}
