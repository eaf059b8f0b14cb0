package dev.hyna.check.reduce;

import dev.hyna.check.Violation;
import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.Run;
import dev.hyna.kripke.Symmetry;
import dev.hyna.policy.Track;
import dev.hyna.program.Channel;
import dev.hyna.program.Program;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * A program as an engine should see it, and the way from its runs back to those of the whole
 * program.
 */
public final class Reduction {
  /** Chained arithmetic on wider values makes one huge BDD out of several small ones. */
  private static final int MAX_FUSED_BITS_FOR_BDDS = 12;

  private final Program program;
  private final List<Pass> passes;
  private final BitSet watched;

  private Reduction(Program program, List<Pass> passes, BitSet watched) {
    this.program = program;
    this.passes = passes;
    this.watched = watched;
  }

  public static Reduction none(Program program) {
    return new Reduction(program, List.of(), new BitSet());
  }

  /** Keeps all that the tracks and the actions can show. A model has no statements to reduce. */
  public static Reduction of(Program program, List<Track> tracks, boolean forBdds, Budget budget) {
    if (program.form() != Program.Form.CODE) {
      return none(program);
    }
    BitSet watched = Track.cellsOf(tracks);
    Set<Channel> channels = new HashSet<>();
    for (Track track : tracks) {
      if (track instanceof Track.Outputs outputs) {
        channels.add(outputs.channel());
      }
    }
    Pass flagged = LockHolders.forget(program, watched, budget);
    Pass sliced = Slicer.slice(flagged.result(), watched, channels, false, budget);
    Pass fused =
        Fuser.fuse(
            sliced.result(),
            watched,
            forBdds ? MAX_FUSED_BITS_FOR_BDDS : Integer.MAX_VALUE,
            budget);
    Pass forgetful = Slicer.slice(fused.result(), watched, channels, true, budget);
    return new Reduction(forgetful.result(), List.of(forgetful, fused, sliced, flagged), watched);
  }

  public Program program() {
    return program;
  }

  /** For an engine that lists worlds. */
  public Symmetry symmetry() {
    return passes.isEmpty() ? Symmetry.none() : ThreadSymmetry.of(program, watched);
  }

  /**
   * The same violation, with runs of the whole program.
   *
   * @throws GaveUp where a loop that was sliced away makes a run too long to replay
   */
  public Violation lift(Violation violation, Budget budget) {
    List<Violation.Witness> lifted = new ArrayList<>();
    for (Violation.Witness witness : violation.runs()) {
      Run run = witness.run();
      boolean endsInAction = endsInAction(run, violation.history().size());
      for (Pass pass : passes) {
        run = pass.lift(run, endsInAction, budget);
      }
      lifted.add(new Violation.Witness(witness.name(), run));
    }
    return violation.withRuns(lifted);
  }

  private boolean endsInAction(Run run, int historyLength) {
    return !passes.isEmpty()
        && Objects.requireNonNull(
                    new Interpreter(program).replay(run), "the replay of a reduced run")
                .actions()
                .size()
            > historyLength;
  }
}
