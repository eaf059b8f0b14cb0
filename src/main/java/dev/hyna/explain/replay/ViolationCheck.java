package dev.hyna.explain.replay;

import dev.hyna.check.Violation;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.World;
import dev.hyna.policy.Formula;
import dev.hyna.policy.Letter;
import dev.hyna.policy.Track;
import dev.hyna.program.Action;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Tests runs against one violation, straight from the definitions: whether they lie in its slice,
 * and whether they break its rule. It shares nothing with the engines but the interpreter.
 */
public final class ViolationCheck {
  /** How many slots of worlds one search may fill. */
  private static final int SEARCH_SLOTS = 2_000_000;

  private static final int MOST_EDGES = 3000;

  /** A failure, and two runs that show it. */
  public record Shown(ViolationCheck check, RunPair pair) {}

  private record Ask(World world, boolean stalled) {}

  private final Interpreter interpreter;
  private final Violation violation;
  private final List<Track> tracks;
  private final Map<Ask, FutureSearch.Answer> answers = new HashMap<>();

  public ViolationCheck(Interpreter interpreter, Violation violation) {
    this.interpreter = interpreter;
    this.violation = violation;
    this.tracks = violation.part() == null ? List.of() : violation.part().formula().tracks();
  }

  public Interpreter interpreter() {
    return interpreter;
  }

  public Program program() {
    return interpreter.program();
  }

  public Violation violation() {
    return violation;
  }

  public List<Track> tracks() {
    return tracks;
  }

  /** What one step of the interpreter costs a budget. */
  public long workPerStep() {
    return 10L + World.slotCount(program()) / 8;
  }

  /** The number of the failing slice. */
  public int slice() {
    return violation.history().size();
  }

  public Formula.@Nullable Determinism determinism() {
    return violation.part() == null ? null : violation.part().determinism();
  }

  /** Whether the failure is shown by a {@link RunPair}. */
  public boolean isPaired() {
    return violation.reason() == Violation.Difference.CLOSERS || determinism() != null;
  }

  public boolean isStalled(int side) {
    return side == 0 && violation.reason() == Violation.Difference.STALLING;
  }

  /**
   * Replays the violation's runs and checks the failure on them. Where a last world can be neither
   * confirmed nor refuted as an end, the engine's word is taken for it from then on.
   *
   * @throws IllegalStateException where the runs do not show the failure
   */
  public List<Execution> replay() {
    require(
        violation.policy().after(violation.history()).index() == violation.node().index(),
        "its history leads to another node");
    List<Execution> runs = new ArrayList<>();
    for (Violation.Witness witness : violation.runs()) {
      Execution run = interpreter.replay(witness.run());
      require(run != null, "run " + witness.name() + " is no run of the program");
      require(
          inSlice(Objects.requireNonNull(run), runs.size()),
          "run " + witness.name() + " has other actions");
      runs.add(run);
    }
    for (int side = 0; side < runs.size(); side++) {
      Execution run = runs.get(side);
      Violation.Witness witness = violation.runs().get(side);
      if (RunPair.closerOf(run, slice()).isEnd()) {
        Ask ask = new Ask(run.last(), isStalled(side));
        require(
            mayStopAnywhere(runs) || answer(ask, Budget.unlimited()) != FutureSearch.Answer.NO,
            "run " + witness.name() + " stops where its segment does not end");
        answers.put(ask, FutureSearch.Answer.YES);
      }
    }
    require(
        !isPaired() || (runs.size() == 2 && breaksRule(new RunPair(runs.get(0), runs.get(1)))),
        "its runs keep the rule");
    return runs;
  }

  /**
   * Two words that have parted stay apart, and where no step acts every run can go on to an end.
   * The runs then show the failure wherever they stop.
   */
  private boolean mayStopAnywhere(List<Execution> runs) {
    if (determinism() == null
        || runs.size() != 2
        || program().steps().stream().anyMatch(Step::acts)) {
      return false;
    }
    List<Letter> p = word(runs.get(0));
    List<Letter> q = word(runs.get(1));
    return RunPair.commonPrefix(p, q) < Math.min(p.size(), q.size());
  }

  public void require(boolean fact, String otherwise) {
    if (!fact) {
      throw new IllegalStateException(
          "a violation in node " + violation.node().name() + " failed its replay: " + otherwise);
    }
  }

  /** Whether two runs are sure to show the failure. */
  public boolean isShownBy(RunPair pair, Budget budget) {
    if (!inSlice(pair.p(), 0) || !inSlice(pair.q(), 1) || !breaksRule(pair)) {
      return false;
    }
    for (int side = 0; side < 2; side++) {
      Execution run = pair.get(side);
      FutureSearch.Answer ends =
          RunPair.closerOf(run, slice()).isEnd()
              ? answer(new Ask(run.last(), isStalled(side)), budget)
              : FutureSearch.Answer.YES;
      if (ends == FutureSearch.Answer.NO
          || (ends == FutureSearch.Answer.UNSURE
              && !mayStopAnywhere(List.of(pair.p(), pair.q())))) {
        return false;
      }
    }
    return true;
  }

  /**
   * Lets a run that {@code end} closes go on until it stops, where it does so with nothing more to
   * see.
   */
  public Execution toItsEnd(Execution run, int lengthOfAll) {
    RunTail tail = tail(run, lengthOfAll);
    return tail.fate().stops() ? tail.after(run) : run;
  }

  public RunPair toTheirEnds(RunPair pair) {
    return new RunPair(toItsEnd(pair.p(), pair.length()), toItsEnd(pair.q(), pair.length()));
  }

  /**
   * How a run can go on. The search takes at least twice the steps that all runs took, so that a
   * slow loop is not mistaken for an endless one.
   */
  public RunTail tail(Execution run, int lengthOfAll) {
    if (!RunPair.closerOf(run, slice()).isEnd()) {
      return new RunTail(RunTail.Fate.SHOWS_MORE, List.of(), List.of());
    }
    return RunTail.quietest(interpreter, run.last(), tracks, 2 * lengthOfAll + searchLimit());
  }

  /** Notes that {@code end} closes a segment at this world, since it does at an earlier one. */
  public void followsAnEnd(World world) {
    answers.put(new Ask(world, false), FutureSearch.Answer.YES);
  }

  /**
   * A stalled run stalls only for some values of the secrets that it has yet to read. So its
   * secrets count as equal only if there are no such reads, or if no value that they get can show.
   */
  public boolean hasEqualSecrets(RunPair pair) {
    return pair.hasEqualSecrets()
        && (!isStalled(0)
            || program().steps().stream().noneMatch(Step::readsSecret)
            || search(pair.p().last()).isSurelyQuiet());
  }

  public List<Letter> word(Execution run) {
    return run.word(tracks.get(0), slice());
  }

  private boolean inSlice(Execution run, int side) {
    List<Action> actions = run.actions();
    if (actions.size() < slice() || !actions.subList(0, slice()).equals(violation.history())) {
      return false;
    }
    if (actions.size() > slice() && run.segmentStart(slice() + 1) != run.transitions().size()) {
      return false;
    }
    return (side == 1 && violation.reason() == Violation.Difference.CLOSERS)
        || RunPair.closerOf(run, slice()).equals(violation.closer());
  }

  public boolean breaksRule(RunPair pair) {
    Formula.Determinism determinism = determinism();
    if (determinism == null) {
      return !RunPair.closerOf(pair.p(), slice())
          .withoutValue()
          .equals(RunPair.closerOf(pair.q(), slice()).withoutValue());
    }
    List<Letter> p = word(pair.p());
    List<Letter> q = word(pair.q());
    int common = RunPair.commonPrefix(p, q);
    if (isStalled(0)) {
      return violation.closer().isEnd() && common == p.size() && common < q.size();
    }
    if (common < p.size() && common < q.size()) {
      return true;
    }
    Execution shorter = p.size() < q.size() ? pair.p() : pair.q();
    return p.size() != q.size()
        && determinism
            .form()
            .forbidsStoppingShort(!violation.closer().isEnd() || shorter.last().finished());
  }

  private FutureSearch.Answer answer(Ask ask, Budget budget) {
    FutureSearch.Answer answer = answers.get(ask);
    if (answer == null) {
      FutureSearch futures = search(ask.world());
      answer =
          ask.stalled()
              ? futures.stalls()
              : futures.closes(violation.part() != null && violation.part().formula().usesDone());
      answers.put(ask, answer);
      budget.spend(futures.edges() * workPerStep());
    }
    return answer;
  }

  private FutureSearch search(World world) {
    return new FutureSearch(interpreter, world, tracks, searchLimit());
  }

  private int searchLimit() {
    return Math.min(MOST_EDGES, 2 + SEARCH_SLOTS / World.slotCount(program()));
  }
}
