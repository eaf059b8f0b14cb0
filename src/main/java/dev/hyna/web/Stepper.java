package dev.hyna.web;

import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.Move;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import dev.hyna.policy.Problem;
import dev.hyna.program.Cell;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.report.html.PolicyView;
import dev.hyna.report.html.StepView;
import dev.hyna.report.html.TimelineView;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Replays the moves that a student has picked, and lists those that can follow. It keeps nothing.
 */
final class Stepper {
  private static final int MOST_SECRETS = 64;

  /**
   * @param starts the ways to begin, of which only a model has several
   * @param unlisted how many more secrets there are, which keep their default
   */
  record Position(
      List<String> starts,
      List<Secret> secrets,
      int unlisted,
      List<Offer> offers,
      TimelineView timeline,
      List<PolicyView> policies) {}

  record Secret(Domain domain, String value) {}

  /** A step that can be taken, or the one at which a thread is blocked. */
  record Offer(int id, StepView step, boolean enabled, @Nullable Domain input) {}

  private final Problem problem;
  private final Program program;
  private final Interpreter interpreter;

  Stepper(Problem problem) {
    this.problem = problem;
    program = problem.program();
    interpreter = new Interpreter(program);
  }

  Position follow(Job job, Budget budget) throws HttpError {
    List<Cell> secrets = program.arbitraryCells();
    World initial = initial(job, secrets);
    List<Transition> transitions = new ArrayList<>();
    World world = initial;
    for (Job.Choice choice : job.moves()) {
      budget.spend(World.slotCount(program));
      Transition transition = interpreter.apply(world, move(choice));
      if (transition == null) {
        throw impossible();
      }
      transitions.add(transition);
      world = transition.after();
    }
    return new Position(
        program.starts().stream()
            .map(start -> start.span() == null ? "start" : start.span().text())
            .toList(),
        secrets.stream()
            .limit(MOST_SECRETS)
            .map(
                cell ->
                    new Secret(
                        Domain.of(cell.toString(), cell.type()), initial.value(cell).toString()))
            .toList(),
        Math.max(0, secrets.size() - MOST_SECRETS),
        offers(world),
        TimelineView.of(new Execution(initial, transitions), problem.policies()),
        problem.policies().stream().map(policy -> PolicyView.of(policy, null)).toList());
  }

  private World initial(Job job, List<Cell> secrets) throws HttpError {
    Map<Cell, Value> chosen = new HashMap<>();
    for (Cell cell : secrets) {
      String text = job.secrets().get(cell.toString());
      if (text != null) {
        chosen.put(cell, Domain.parse(cell.toString(), cell.type(), text));
      }
    }
    return World.initial(program, element(program.starts(), job.start()), chosen);
  }

  private Move move(Job.Choice choice) throws HttpError {
    Step step = element(program.steps(), Objects.requireNonNull(choice.step()));
    Place target = step.input();
    if (target == null) {
      return new Move(step, null);
    }
    Variable variable = target.variable();
    return new Move(
        step,
        Domain.parse(
            variable.name(), variable.type(), Objects.requireNonNullElse(choice.input(), "")));
  }

  private List<Offer> offers(World world) {
    Set<Step> enabled = new HashSet<>(interpreter.enabled(world));
    Set<Integer> listed =
        enabled.stream().map(Step::thread).collect(Collectors.toCollection(HashSet::new));
    List<Offer> offers = new ArrayList<>();
    for (Step step : interpreter.pending(world)) {
      if (enabled.contains(step) || listed.add(step.thread())) {
        Place target = step.input();
        Domain input =
            target == null ? null : Domain.of(target.variable().name(), target.variable().type());
        offers.add(new Offer(step.id(), StepView.of(program, step), enabled.contains(step), input));
      }
    }
    return offers;
  }

  private static <T> T element(List<T> list, int index) throws HttpError {
    if (index < 0 || index >= list.size()) {
      throw impossible();
    }
    return list.get(index);
  }

  private static HttpError impossible() {
    return new HttpError(400, "The program has no such run.");
  }
}
