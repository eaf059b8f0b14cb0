package dev.hyna.check.reduce;

import dev.hyna.check.Violation;
import dev.hyna.flow.Locks;
import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.Run;
import dev.hyna.policy.Track;
import dev.hyna.program.Program;
import dev.hyna.program.ProgramEdit;
import dev.hyna.program.Step;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A program as an engine should see it, and the way from its runs back to those of the whole
 * program.
 */
public final class Reduction {

  private final Program program;

  /** The last pass first. */
  private final List<Pass> passes;

  private final List<Track> tracks;
  private final Map<Integer, Reduction> lessFused = new HashMap<>();

  private Reduction(Program program, List<Pass> passes, List<Track> tracks) {
    this.program = program;
    this.passes = passes;
    this.tracks = tracks;
  }

  public static Reduction none(Program program) {
    return new Reduction(program, List.of(), List.of());
  }

  /** Keeps all that the tracks and the actions can show. A model has no statements to reduce. */
  public static Reduction of(Program program, List<Track> tracks, Budget budget) {
    if (!program.hasStatements()) {
      return none(program);
    }
    Pass flagged = withoutLockHolders(program, budget);
    Pass sliced = Slicer.slice(flagged.result(), tracks, false, budget);
    return fuse(sliced, flagged, tracks, Integer.MAX_VALUE, budget);
  }

  /** No track watches a mutex, so none can tell. */
  static Pass withoutLockHolders(Program program, Budget budget) {
    Locks locks = new Locks(program, budget);
    ProgramEdit edit = new ProgramEdit(program);
    program.steps().forEach(step -> edit.setEffects(step, locks.withoutHolder(step)));
    return new Pass(
        program, edit.build(), program.steps().stream().map(List::of).toList(), step -> false);
  }

  /** The same, but steps that compute on values of more bits stay apart. */
  public Reduction fusedUpTo(int bits, Budget budget) {
    return passes.isEmpty() || bits == Integer.MAX_VALUE
        ? this
        : lessFused.computeIfAbsent(
            bits, unused -> fuse(passes.get(2), passes.get(3), tracks, bits, budget));
  }

  private static Reduction fuse(
      Pass sliced, Pass flagged, List<Track> tracks, int maxBits, Budget budget) {
    Pass fused = PrivateFusion.fuse(sliced.result(), Track.cellsOf(tracks), maxBits, budget);
    Pass forgetful = Slicer.slice(fused.result(), tracks, true, budget);
    return new Reduction(forgetful.result(), List.of(forgetful, fused, sliced, flagged), tracks);
  }

  public Program program() {
    return program;
  }

  /**
   * Whether a secret is left, which is so if one can change what the tracks or the actions show.
   */
  public boolean keepsSecret() {
    return !program.arbitrary().isEmpty() || program.steps().stream().anyMatch(Step::readsSecret);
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

  /** The run of the whole program that a run of the reduced one stands for. */
  public Run lift(Run run, Budget budget) {
    Run lifted = run;
    for (Pass pass : passes) {
      lifted = pass.lift(lifted, false, budget);
    }
    return lifted;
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
