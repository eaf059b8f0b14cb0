package dev.hyna.flow;

import dev.hyna.program.Effect;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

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
    return isBranch(branch) && arms(branch).get(target.id());
  }

  /** The ids of the steps from a branch up to where its arms meet. */
  public BitSet arms(Step branch) {
    return reached(branch, of(branch.thread()).meetingPoint(branch.from()));
  }

  /**
   * Whether some path leads from where a step begins to the target, through threads that it starts
   * too.
   */
  public boolean reaches(Step from, Step target) {
    return reached(from, ThreadGraph.IDLE).get(target.id());
  }

  private BitSet reached(Step from, int stop) {
    BitSet seen = new BitSet();
    Deque<Step> pending =
        new ArrayDeque<>(program.threads().get(from.thread()).stepsFrom(from.from()));
    while (!pending.isEmpty()) {
      Step step = pending.remove();
      if (seen.get(step.id())) {
        continue;
      }
      seen.set(step.id());
      if (step.thread() != from.thread() || step.to() != stop) {
        pending.addAll(program.threads().get(step.thread()).stepsFrom(step.to()));
      }
      for (Effect effect : step.effects()) {
        if (effect instanceof Effect.Start start) {
          ThreadGraph thread = program.threads().get(start.thread());
          pending.addAll(thread.stepsFrom(thread.entry()));
        }
      }
    }
    return seen;
  }
}
