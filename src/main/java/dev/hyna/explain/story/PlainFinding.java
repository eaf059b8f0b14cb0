package dev.hyna.explain.story;

import dev.hyna.check.Violation;
import dev.hyna.explain.Explanation;
import dev.hyna.explain.StepText;
import dev.hyna.explain.Wording;
import dev.hyna.explain.replay.FirstDifference;
import dev.hyna.explain.replay.FutureSearch;
import dev.hyna.explain.replay.RunPair;
import dev.hyna.explain.replay.ViolationCheck;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Transition;
import dev.hyna.policy.Track;
import dev.hyna.program.Action;
import dev.hyna.program.Step;
import dev.hyna.source.Label;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Findings without a cause: those of models and recorded runs, and of formulas that are no
 * determinism.
 */
public final class PlainFinding {
  private static final int MOST_LETTERS_LABELLED = 4;

  private PlainFinding() {}

  /**
   * Two paths of a model, or two recorded runs. The sink is the edge or row that makes the
   * difference.
   */
  public static Explanation ofPaths(ViolationCheck check, RunPair pair) {
    FirstDifference difference = FirstDifference.of(pair, check);

    Phrases phrases = phrases(check);
    Observations observations = new Observations(check, phrases);
    List<Label> flow = new ArrayList<>();
    List<Explanation.ShownRun> runs = new ArrayList<>();
    Span sink = null;
    for (int side = 0; side < 2; side++) {
      Execution run = pair.get(side);
      int position = difference.position(side);
      Span span =
          position == Explanation.NONE
              ? lastPlace(run, difference)
              : check.determinism() == null
                  ? run.actionSpan(position)
                  : run.transitions().get(position).step().origin().span();
      List<Explanation.Hop> hops = new ArrayList<>();
      if (span != null) {
        Label label =
            new Label(
                span,
                "in run "
                    + check.violation().runs().get(side).name()
                    + ", "
                    + observations.seen(run, pair.get(1 - side), difference, false));
        flow.add(label);
        hops.add(new Explanation.Hop(position, label));
        sink =
            sink == null
                    || (position != Explanation.NONE && difference.position(0) == Explanation.NONE)
                ? span
                : sink;
      }
      String ending = check.isStalled(side) ? "can idle for ever" : observations.ending(run);
      runs.add(observations.shown(side, run, ending, position, List.copyOf(hops), List.of()));
    }
    IntFunction<String> name = side -> phrases.form.nameOf(runs.get(side));
    PolicyStory policy = new PolicyStory(check.violation(), phrases, pair.p());
    List<String> seen = observations.of(runs, difference, side -> "In " + name.apply(side));
    String subject = observations.subject();
    return new Explanation(
        observations.violation(runs),
        subject
            + " differs between "
            + phrases.form.both(name.apply(0), name.apply(1))
            + policy.when(),
        null,
        sink,
        null,
        List.copyOf(flow),
        policy.labels(),
        List.copyOf(seen),
        policy.around(seen),
        phrases.form.helpForPaths(subject),
        List.copyOf(runs));
  }

  /** Where a run without a step to blame has its starting value, or else stops. */
  private static @Nullable Span lastPlace(Execution run, FirstDifference difference) {
    List<Transition> steps = run.transitions();
    return difference.isInherited() || steps.isEmpty()
        ? run.initial().startSpan()
        : steps.get(steps.size() - 1).step().origin().span();
  }

  /** The runs are not shortened, since the engine's sentence quotes what they show. */
  public static Explanation ofFormula(ViolationCheck check, List<Execution> executions) {
    Violation violation = check.violation();
    Phrases phrases = phrases(check);
    Observations observations = new Observations(check, phrases);
    List<Explanation.ShownRun> runs = new ArrayList<>();
    Map<Span, Label> flow = new LinkedHashMap<>();
    for (Execution replayed : executions) {
      Execution run = check.toItsEnd(replayed, replayed.transitions().size());
      List<Integer> letters = firstLetters(check, run);
      for (int position : letters.subList(0, Math.min(letters.size(), MOST_LETTERS_LABELLED))) {
        Transition transition = run.transitions().get(position);
        Span span = transition.step().origin().span();
        flow.putIfAbsent(
            span,
            new Label(
                span,
                "in run "
                    + violation.runs().get(runs.size()).name()
                    + ", "
                    + String.join(", ", StepText.effectsIn(run).apply(position))));
      }
      runs.add(
          observations.shown(
              runs.size(), run, observations.ending(run), Explanation.NONE, List.of(), letters));
    }
    PolicyStory policy =
        new PolicyStory(violation, phrases, executions.isEmpty() ? null : executions.get(0));
    List<Action> history = violation.history();
    List<String> seen = new ArrayList<>();
    if (!history.isEmpty() || !violation.closer().isEnd()) {
      seen.add(
          "It fails for the runs "
              + (history.isEmpty()
                  ? "from their start"
                  : "from after " + Wording.code(Wording.sequence(history, history.size())))
              + (violation.closer().isEnd()
                  ? " to their end."
                  : " up to the action " + Wording.code(violation.closer()) + "."));
    }
    runs.forEach(
        run -> seen.add("In run " + run.name() + ", " + values(check, run.execution()) + "."));
    if (runs.isEmpty()) {
      seen.add("No single run can show this, since the formula speaks of all runs together.");
    }
    return new Explanation(
        observations.violation(runs),
        policy.rule()
            + " fails in node "
            + Wording.code(violation.node())
            + (violation.reason() instanceof Violation.FalseFormula it ? ": " + it.sentence() : ""),
        null,
        null,
        null,
        List.copyOf(flow.values()),
        policy.labels(),
        List.copyOf(seen),
        policy.around(seen),
        runs.isEmpty()
            ? "`hyna run` shows what single runs do; compare that with what the formula asks for"
            : "try the formula on the values above, to tell whether it or the program is at fault",
        List.copyOf(runs));
  }

  private static List<Integer> firstLetters(ViolationCheck check, Execution run) {
    return IntStream.range(run.segmentStart(check.slice()), run.transitions().size())
        .filter(
            position -> FutureSearch.addsLetter(run.transitions().get(position), check.tracks()))
        .limit(FlowLabels.MOST_HOPS)
        .boxed()
        .toList();
  }

  /** What each track of the formula shows in the failing slice of a run. */
  private static String values(ViolationCheck check, Execution run) {
    List<String> clauses = new ArrayList<>();
    for (Track track : check.tracks()) {
      List<String> word = track.spell(run.word(track, check.slice()), check.program().notation());
      clauses.add(
          Wording.code(track)
              + " shows "
              + (word.isEmpty() ? "nothing" : Wording.sequence(word, 0)));
    }
    return clauses.isEmpty() ? "nothing is watched" : String.join("; ", clauses);
  }

  private static Phrases phrases(ViolationCheck check) {
    List<Step> steps = check.program().steps();
    return new Phrases(check.program(), steps.isEmpty() ? null : steps.get(0).origin().span());
  }
}
