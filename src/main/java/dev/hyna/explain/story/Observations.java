package dev.hyna.explain.story;

import dev.hyna.check.Violation;
import dev.hyna.explain.Explanation;
import dev.hyna.explain.StepText;
import dev.hyna.explain.Wording;
import dev.hyna.explain.cause.Counterexample;
import dev.hyna.explain.replay.FirstDifference;
import dev.hyna.explain.replay.NodeEntry;
import dev.hyna.explain.replay.RunPair;
import dev.hyna.explain.replay.RunTail;
import dev.hyna.explain.replay.ViolationCheck;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Transition;
import dev.hyna.policy.Track;
import dev.hyna.program.Action;
import dev.hyna.program.Origin;
import dev.hyna.program.Step;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;

/** Says in sentences what an observer sees of the runs of a finding, and how each run ends. */
final class Observations {
  private static final int LAST_ACTIONS_SHOWN = 4;
  private static final int MOST_REPEATS = 8;

  private final ViolationCheck check;
  private final Phrases phrases;

  Observations(ViolationCheck check, Phrases phrases) {
    this.check = check;
    this.phrases = phrases;
  }

  /** What the runs differ in, as in "`l`". */
  String subject() {
    return check.determinism() == null ? "the next action" : Wording.code(check.tracks().get(0));
  }

  /**
   * The actions that two runs share, and then a sentence for each run.
   *
   * @param opening how the sentence of each side begins, as in "In run p"
   */
  List<String> of(
      List<Explanation.ShownRun> runs, FirstDifference difference, IntFunction<String> opening) {
    List<String> sentences = new ArrayList<>();
    // Where threads take turns, the report shows the actions in the schedule.
    boolean listsActions =
        check.slice() > (difference.isInherited() ? 1 : 0) && !Explanation.areInterleaved(runs);
    if (listsActions) {
      sentences.add(shared(history(runs.get(0).execution())));
    }
    for (int side = 0; side < 2; side++) {
      String ending = runs.get(side).ending();
      boolean isStuck =
          side == difference.shortSide()
              && (ending.contains("for ever") || ending.contains("crashed"));
      sentences.add(
          opening.apply(side)
              + ", "
              + seen(
                  runs.get(side).execution(),
                  runs.get(1 - side).execution(),
                  difference,
                  listsActions || side == 1)
              + (isStuck ? ", and the run " + ending : "")
              + ".");
    }
    return sentences;
  }

  /** As in "Both runs have read `n` = 1 then 2 and emitted `Open`." */
  private String shared(List<Transition> actions) {
    List<String> deeds = new ArrayList<>();
    String before = "";
    for (Transition acting : actions) {
      String deed = phrases.did(acting);
      int equals = deed.indexOf(" = ");
      int space = deed.indexOf(' ');
      if (equals > 0
          && before.startsWith(deed.substring(0, equals + 3))
          && actions.size() <= MOST_REPEATS) {
        deeds.add(deeds.remove(deeds.size() - 1) + " then " + deed.substring(equals + 3));
      } else {
        deeds.add(
            before.startsWith(deed.substring(0, space + 1)) ? deed.substring(space + 1) : deed);
      }
      before = deed;
    }
    boolean areGiven = actions.stream().allMatch(acting -> StepText.isDeclaredInput(acting.step()));
    return areGiven
        ? "Both runs start with " + Wording.list(deeds).replaceFirst("^read ", "") + "."
        : "Both runs have " + Wording.list(deeds) + ".";
  }

  private List<Transition> history(Execution run) {
    return run.transitions().stream()
        .filter(step -> step.action() != null)
        .limit(check.slice())
        .toList();
  }

  /**
   * What a run shows up to the first difference, as in "`l` becomes 1, then 2".
   *
   * @param isActionKnown whether an earlier sentence has named the last action
   */
  String seen(Execution run, Execution other, FirstDifference difference, boolean isActionKnown) {
    Action closer = RunPair.closerOf(run, check.slice());
    if (check.determinism() == null) {
      if (closer.isEnd()) {
        return "no action follows";
      }
      boolean reads = run.transitions().get(run.transitions().size() - 1).step().input() != null;
      return "the next action is "
          + (reads ? "a read of " : "")
          + Wording.code(closer.withoutValue());
    }
    List<String> word = spelled(run);
    int letter = difference.letter();
    if (check.program().notation().printing() != null && difference.cells().isEmpty()) {
      // Lines of text part at another place than letters do.
      letter = RunPair.commonPrefix(word, spelled(other));
    }
    if (difference.isInherited()) {
      return subject()
          + (check.slice() == 0
              ? " starts as " + word.get(0)
              : " is " + word.get(0) + (isActionKnown ? " at that point" : afterLastAction(run)));
    }
    // A variable's first letter is the value that it already has.
    boolean isChannel = check.tracks().get(0) instanceof Track.Outputs;
    // Of a long recording only some rows are kept, so its earlier values cannot be listed.
    int from = check.program().isRecorded() ? letter : isChannel ? 0 : 1;
    List<String> common = word.subList(from, letter);
    String start =
        subject()
            + (isChannel ? " gets " : " becomes ")
            + (common.isEmpty() ? "" : Wording.sequence(common, common.size()) + ", then ");
    if (letter < word.size()) {
      return start + word.get(letter);
    }
    return (isChannel
            ? start + "nothing"
            : common.isEmpty()
                ? subject() + " stays " + word.get(word.size() - 1)
                : start + "stays so")
        + (closer.isEnd() ? "" : " until the action " + Wording.code(closer));
  }

  private List<String> spelled(Execution run) {
    return check.tracks().get(0).spell(check.word(run), check.program().notation());
  }

  private String afterLastAction(Execution run) {
    List<Action> history = check.violation().history();
    Transition last = history(run).get(history.size() - 1);
    return " after "
        + phrases.who(last.step())
        + " has "
        + phrases.did(last)
        + (history.indexOf(last.action()) < history.size() - 1 ? " again" : "");
  }

  /** How a run ends, as far as its own steps show. */
  String ending(Execution run) {
    boolean isLast = RunPair.closerOf(run, check.slice()).isEnd();
    if (check.program().isRecorded() && (isLast || run.last().finished())) {
      return "ends";
    }
    if (!isLast) {
      return "continues";
    }
    if (run.last().finished()) {
      return "finishes";
    }
    if (run.last().crashed()) {
      return "has crashed";
    }
    if (!check.interpreter().enabled(run.last()).isEmpty()) {
      return "takes no further action";
    }
    List<Integer> lines =
        check.interpreter().pending(run.last()).stream()
            .map(Step::origin)
            .filter(origin -> origin.kind() == Origin.Kind.WAIT)
            .map(origin -> origin.span().line())
            .distinct()
            .toList();
    return "waits for ever" + (lines.isEmpty() ? "" : " at " + Wording.lines(lines));
  }

  /** How a run ends, given what was found out about the steps that can follow it. */
  String ending(Counterexample example, int side) {
    RunTail.Fate fate = example.tails.get(side).fate();
    Execution run = example.shown.get(side);
    if (fate.stops() || !RunPair.closerOf(run, check.slice()).isEnd()) {
      return ending(run);
    }
    if (check.isStalled(side)) {
      return "can idle for ever";
    }
    return fate == RunTail.Fate.LOOPS
        ? "loops for ever"
        : fate == RunTail.Fate.RUNS_ON ? "shows nothing more" : "goes on for ever";
  }

  /**
   * A run as reports show it. Beside the given ones, its key steps are those of the flow, the last
   * few actions, and the steps that enter the node, make the difference and crash.
   */
  Explanation.ShownRun shown(
      int side,
      Execution run,
      String ending,
      int differing,
      List<Explanation.Hop> flow,
      Collection<Integer> keys) {
    int entry = NodeEntry.positionIn(run, check.violation());
    Set<Integer> all = new TreeSet<>(keys);
    all.addAll(List.of(entry, differing));
    flow.forEach(hop -> all.add(hop.position()));
    for (int slice = check.slice();
        slice > Math.max(0, check.slice() - LAST_ACTIONS_SHOWN);
        slice--) {
      all.add(run.segmentStart(slice) - 1);
    }
    if (run.last().crashed() && differing == Explanation.NONE) {
      all.add(run.transitions().size() - 1);
    }
    all.removeIf(position -> position < 0 || position >= run.transitions().size());
    return new Explanation.ShownRun(
        check.violation().runs().get(side).name(),
        run,
        ending,
        differing,
        entry,
        flow,
        List.copyOf(all));
  }

  /** The violation, with the runs that are shown in place of the engine's. */
  Violation violation(List<Explanation.ShownRun> runs) {
    return check
        .violation()
        .withRuns(
            runs.stream()
                .map(run -> new Violation.Witness(run.name(), run.execution().run()))
                .toList());
  }
}
