package dev.hyna.flow;

import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/**
 * The locations between a branch and the place where its ways meet again. The branch itself is
 * among them only if a way leads back to it, as in a loop.
 */
public record Arms(ThreadGraph thread, int branch, int meeting, BitSet locations) {
  public static Arms of(ThreadGraph thread, int branch, PostDominators postDominators) {
    int meeting = postDominators.meetingPoint(branch);
    BitSet locations = new BitSet();
    Deque<Step> pending = new ArrayDeque<>(thread.stepsFrom(branch));
    while (!pending.isEmpty()) {
      int next = pending.remove().to();
      if (next != meeting && next != ThreadGraph.IDLE && !locations.get(next)) {
        locations.set(next);
        pending.addAll(thread.stepsFrom(next));
      }
    }
    return new Arms(thread, branch, meeting, locations);
  }

  /** The steps that are taken or not as the branch goes, those of the threads they start too. */
  public List<Step> steps(Program program) {
    List<Step> steps = new ArrayList<>(thread.stepsFrom(branch));
    locations.stream().filter(at -> at != branch).forEach(at -> steps.addAll(thread.stepsFrom(at)));
    BitSet started = new BitSet();
    for (int i = 0; i < steps.size(); i++) {
      Effects.walk(
          steps.get(i).effects(),
          effect -> {
            if (effect instanceof Effect.Start start && !started.get(start.thread())) {
              started.set(start.thread());
              steps.addAll(program.threads().get(start.thread()).steps());
            }
          });
    }
    return steps;
  }
}
