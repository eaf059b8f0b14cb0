package dev.hyna.flow;

import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** What the threads' graphs say, whatever the values. */
public final class ControlFlow {
  private final Program program;
  private final Map<Integer, PostDominators> postDominators = new HashMap<>();

  public ControlFlow(Program program) {
    this.program = program;
  }

  public PostDominators of(int thread) {
    return postDominators.computeIfAbsent(
        thread, id -> new PostDominators(program.threads().get(id)));
  }

  public boolean isBranch(Step step) {
    return program.threads().get(step.thread()).stepsFrom(step.from()).size() > 1;
  }

  /** Whether the target lies in one of the arms of a branch. */
  public boolean decides(Step branch, Step target) {
    return isBranch(branch) && arms(branch).steps().contains(target);
  }

  public Arms arms(Step branch) {
    int meeting = of(branch.thread()).meetingPoint(branch.from());
    Set<Step> steps = reached(branch, meeting);
    BitSet locations = new BitSet();
    steps.stream()
        .filter(step -> step.thread() == branch.thread())
        .forEach(step -> locations.set(step.to()));
    locations.clear(meeting);
    locations.clear(ThreadGraph.IDLE);
    return new Arms(
        program.threads().get(branch.thread()), branch.from(), meeting, locations, steps);
  }

  /**
   * Whether some path leads from where a step begins to the target, through threads that it starts
   * too.
   */
  public boolean reaches(Step from, Step target) {
    return reached(from, ThreadGraph.IDLE).contains(target);
  }

  private Set<Step> reached(Step from, int stop) {
    return Graphs.reachable(
        program.threads().get(from.thread()).stepsFrom(from.from()),
        step -> {
          boolean stops = step.thread() == from.thread() && step.to() == stop;
          return program.stepsAfter(step).stream()
              .filter(next -> !stops || next.thread() != from.thread())
              .toList();
        });
  }
}
