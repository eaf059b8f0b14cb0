package dev.hyna.explain.story;

import dev.hyna.explain.Cause;
import dev.hyna.explain.Explanation;
import dev.hyna.explain.Wording;
import dev.hyna.explain.cause.Counterexample;
import dev.hyna.explain.cause.Diagnosis;
import dev.hyna.explain.cause.Event;
import dev.hyna.explain.cause.FlowPath;
import dev.hyna.explain.replay.FirstDifference;
import dev.hyna.explain.replay.RunTail;
import dev.hyna.explain.replay.ViolationCheck;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import dev.hyna.policy.Formula;
import dev.hyna.policy.Hypernode;
import dev.hyna.policy.Letter;
import dev.hyna.policy.Track;
import dev.hyna.program.Cell;
import dev.hyna.program.Step;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Words a diagnosis as a headline, a story and one line of help. They claim only what the two runs
 * show.
 */
public final class Narrative {

  private static final int FEW_SECRETS = 2;

  private final Counterexample example;
  private final Diagnosis diagnosis;
  private final ViolationCheck check;
  private final Cause cause;
  private final @Nullable FlowPath path;
  private final Counterexample.Spot sink;
  private final Phrases phrases;
  private final Observations observations;
  private final String subject;
  private final List<Counterexample.Input> inputs;

  /** Where the schedules differ, if they and no secret make the difference. */
  private final @Nullable RacingSteps racing;

  private final @Nullable Intrusion intrusion;

  private Narrative(Counterexample example, Diagnosis diagnosis) {
    this.example = example;
    this.diagnosis = diagnosis;
    check = example.check;
    cause = diagnosis.cause();
    path = diagnosis.path();
    sink = diagnosis.sink();
    phrases = new Phrases(check.program(), sink.event().span);
    observations = new Observations(check, phrases);
    subject = observations.subject();
    inputs = example.differingInputs(path);
    boolean bySchedule =
        cause == Cause.EXPLICIT
            ? example.shown.hasEqualSecrets()
            : path == null && cause != Cause.IMPLICIT;
    racing = bySchedule ? RacingSteps.of(example) : null;
    intrusion =
        racing != null && path == null
            ? racing.intrusion(example)
            : Intrusion.along(example, diagnosis);
  }

  /**
   * Words the finding.
   *
   * @param isSettled false if runs with equal secrets may fail too, for all that is known
   */
  public static Explanation of(Counterexample example, Diagnosis diagnosis, boolean isSettled) {
    return new Narrative(example, diagnosis).explanation(isSettled);
  }

  private Explanation explanation(boolean isSettled) {
    Event decider =
        cause != Cause.EXPLICIT || isOriginDiffering() || inputs.isEmpty()
            ? null
            : inputs.get(0).event();
    boolean sameSecrets = example.shown.hasEqualSecrets() && !isOriginDiffering();
    FlowLabels flow =
        new FlowLabels(
            example, diagnosis, decider, path == null ? racing : null, phrases, sameSecrets);
    if (intrusion != null) {
      flow.add(intrusion);
    }
    for (int side = 0; side < 2 && cause == Cause.IMPLICIT && isReordered(); side++) {
      flow.addHoldUp(side);
    }
    List<Explanation.ShownRun> runs = new ArrayList<>();
    for (int side = 0; side < 2; side++) {
      int differing =
          side == sink.side() ? sink.event().position : example.difference.position(side);
      runs.add(
          observations.shown(
              side,
              example.shown.get(side),
              observations.ending(example, side),
              differing,
              flow.hops(side),
              flow.keySteps(side)));
    }
    List<String> seen = observations.of(runs, example.difference, this::opening);
    List<String> common = commonSecrets(sameSecrets && cause != Cause.EXPLICIT);
    if (sameSecrets && Counterexample.hasInputs(check.program(), Variable.Level.SECRET)) {
      seen.add(
          0,
          "The secrets are the same in both runs"
              + (common.isEmpty() ? "" : ": " + Wording.list(common))
              + ".");
    } else if (!common.isEmpty()) {
      seen.add(
          0,
          "Both runs have the "
              + (common.size() == 1 ? "secret " : "secrets ")
              + Wording.list(common)
              + ".");
    }
    if (seen.stream().anyMatch(sentence -> sentence.contains("string#"))) {
      seen.add("Each string#N stands for some string that equals no other here.");
    }
    PolicyStory policy =
        new PolicyStory(check.violation(), phrases, example.shown.get(sink.side()));
    List<String> story = new ArrayList<>(policy.around(story(seen)));
    if (!isSettled) {
      story.add("Whether runs with equal secrets can fail too was not settled.");
    }
    return new Explanation(
        observations.violation(runs),
        headline() + policy.when(),
        cause,
        sink.event().step == null ? null : sink.event().span,
        path != null && diagnosis.hasSource() ? path.first().span : null,
        flow.labels(),
        policy.labels(),
        List.copyOf(seen),
        List.copyOf(story),
        help(),
        List.copyOf(runs));
  }

  /** Shortening has set each secret to its default where it could, so the others matter. */
  private List<String> commonSecrets(boolean withDefaults) {
    boolean showsAll = withDefaults && check.program().arbitraryCells().size() <= FEW_SECRETS;
    World p = example.shown.p().initial();
    World q = example.shown.q().initial();
    return check.program().arbitraryCells().stream()
        .filter(
            cell ->
                cell.variable().level() == Variable.Level.SECRET
                    && p.value(cell).equals(q.value(cell))
                    && (showsAll || !p.value(cell).equals(cell.type().defaultValue())))
        .map(cell -> phrases.name(cell) + " = " + phrases.spell(cell, p.value(cell)))
        .toList();
  }

  /** As in "With `h` = 0 (run p)". */
  private String opening(int side) {
    Map<String, List<String>> taken = new LinkedHashMap<>();
    for (Counterexample.Input input : inputs) {
      Cell cell = Objects.requireNonNull(input.event().cell);
      List<Value> all =
          input.event().kind == Event.Kind.READ
              ? readsLike(input.event(), side)
              : Stream.ofNullable(input.value(side)).toList();
      if (!all.isEmpty()) {
        taken.putIfAbsent(
            phrases.name(input.event()),
            all.stream().map(value -> phrases.spell(cell, value)).toList());
      }
    }
    List<String> values = new ArrayList<>();
    taken.forEach(
        (name, all) ->
            values.add(
                name
                    + " = "
                    + (Set.copyOf(all).size() == 1
                        ? all.get(0)
                        : Wording.sequence(all, 0) + " in turn")));
    return values.isEmpty()
        ? "In " + example.name(side)
        : "With " + Wording.list(values) + " (" + example.name(side) + ")";
  }

  /** All that a read's thread reads into its cell, since what is alike in both runs counts too. */
  private List<Value> readsLike(Event read, int side) {
    int end = example.difference.position(side);
    List<Transition> run = example.shown.get(side).transitions();
    return IntStream.range(0, end == Explanation.NONE ? run.size() : end + 1)
        .filter(
            at ->
                example.dependences(side).at(at).stream()
                    .anyMatch(
                        event ->
                            event.kind == Event.Kind.READ && Objects.equals(read.cell, event.cell)))
        .filter(at -> run.get(at).step().thread() == Objects.requireNonNull(read.step).thread())
        .mapToObj(at -> Objects.requireNonNull(run.get(at).move().input()))
        .toList();
  }

  private String headline() {
    boolean ofActions = check.determinism() == null;
    if (isCut()) {
      return subject + " changes for ever, so its runs never have the same length";
    }
    if (cause == Cause.EXPLICIT && isOriginDiffering()) {
      return isWatchedSecret()
          ? "the policy watches " + decider() + " itself"
          : decider() + " flows into " + (isChannel() ? "the channel " : "") + subject;
    }
    if (cause == Cause.TERMINATION) {
      return decider()
          + " decides whether "
          + subject
          + (ofActions
              ? " ever comes"
              : isChannel() ? " ever gets its next value" : " ever changes");
    }
    return decider()
        + " decides "
        + (ofActions
            ? "which action comes next"
            : cause == Cause.IMPLICIT && isReordered()
                ? "the order of the values of " + subject
                : "what " + subject + " shows");
  }

  /** What sets the two runs apart. A secret that reaches the sink need not be that. */
  private String decider() {
    if (path != null && (cause != Cause.EXPLICIT || isOriginDiffering())) {
      return phrases.input(path.first());
    }
    Step choice = example.differingChoice();
    if (choice != null && inputs.isEmpty()) {
      return "the choice at " + phrases.at(choice);
    }
    if (racing != null) {
      return inputs.isEmpty()
          ? "the schedule"
          : "the schedule or " + phrases.input(inputs.get(0).event());
    }
    return !inputs.isEmpty()
        ? phrases.input(inputs.get(0).event())
        : example.shown.hasEqualSecrets() ? "an unlabelled input" : "a secret";
  }

  /** Whether the path begins at a secret in which the runs differ. */
  private boolean isOriginDiffering() {
    return path != null
        && diagnosis.hasSource()
        && !inputs.isEmpty()
        && inputs.get(0).event().equals(path.first());
  }

  private List<String> story(List<String> seen) {
    List<String> story = new ArrayList<>();
    if (racing != null && (intrusion == null || cause != Cause.RACE)) {
      story.add(racing.story(example, phrases));
    }
    String deed = deed();
    if (deed != null) {
      story.add(Phrases.sentence(deed));
    }
    if (isLeftOver()) {
      story.add(
          (isAllowedAtTheSink()
                  ? "The policy allowed that at the time, but the value is left over"
                  : "The value is left over")
              + ". After an action, "
              + subject
              + " must have the same value in all runs.");
    }
    if (intrusion != null) {
      story.add(intrusion.story(example, phrases));
    }
    story.addAll(seen);
    if (cause == Cause.RACE && !isCut()) {
      story.add(
          "That fails even without a secret, since whoever can sway "
              + decider()
              + " could send a message this way.");
    }
    return story;
  }

  /** What the program did to make the difference, if the schedule is not all there is to tell. */
  private @Nullable String deed() {
    Step step = sink.event().step;
    Counterexample.Spot stuck = diagnosis.stuck();
    if (step == null) {
      return subject + " starts with any value, before the program has done anything";
    }
    if (stuck != null) {
      return example.name(stuck.side())
          + " never gets past "
          + phrases.at(stuck.event().span)
          + ", and so never gets to "
          + phrases.at(step);
    }
    if (path == null || isCut()) {
      return null;
    }
    FlowPath.Link steering = path.steering();
    if (steering == null) {
      return phrases.who(Objects.requireNonNullElse(path.last().step, step))
          + " passed "
          + phrases.input(path.first())
          + " on to "
          + subject
          + " at "
          + phrases.at(path.last().span);
    }
    return phrases.input(path.first())
        + (steering.via() == FlowPath.Via.INDEX
            ? " picks an array element"
            : steering.event().kind == Event.Kind.WAIT ? " steers the wait" : " steers the test")
        + " at "
        + phrases.at(steering.event().span)
        + ", and so decides what happens at "
        + phrases.at(step);
  }

  /** The help promises no more than to deal with the two runs that are shown. */
  private String help() {
    Counterexample.Spot stuck = diagnosis.stuck();
    Formula.Determinism determinism = check.determinism();
    if (stuck != null) {
      String place = phrases.at(stuck.event().span);
      return (stuck.event().kind == Event.Kind.CRASH
              ? "rule out the run error at " + place
              : "make sure that the "
                  + (stuck.event().kind == Event.Kind.WAIT ? "wait" : "loop")
                  + " at "
                  + place
                  + " ends")
          + (determinism != null && determinism.form() == Formula.Form.STRICT
              ? ", or check "
                  + Wording.code("noninterference(" + determinism.track() + ")")
                  + ", which excuses that"
              : " in every run");
    }
    if (isCut()) {
      return "use `noninterference` or `od`, which let one run stop earlier than another";
    }
    if (intrusion != null && !example.difference.isInherited()) {
      return "keep other threads out between "
          + intrusion.span(phrases)
          + ", for instance with a lock";
    }
    if (racing == null
        && (cause == Cause.RACE || (example.shown.hasEqualSecrets() && !isOriginDiffering()))) {
      boolean isDraw = !inputs.isEmpty() && Phrases.isDraw(inputs.get(0).event());
      return isDraw || inputs.isEmpty()
          ? "if the runs are meant to differ like this, check with `--require "
              + (isDraw ? "probabilistic`" : "possibilistic`")
          : "label the input `public` or `secret`; if it is meant to mask, use `--require possibilistic`";
    }
    if (cause == Cause.RACE) {
      return "make one of the two steps wait for the other; a lock alone leaves their order open";
    }
    if (isWatchedSecret()) {
      return "watch only what the observer sees, and leave secrets out of the formula";
    }
    if (isLeftOver() && isAllowedAtTheSink()) {
      return "reset "
          + subject
          + " before "
          + (check.program().threads().size() > 1 ? "any thread can take " : "")
          + "the action that enters node "
          + Wording.code(check.violation().node());
    }
    if (cause == Cause.IMPLICIT) {
      return (determinism == null
              ? "take the same actions"
              : isReordered()
                  ? "reach " + subject + " in the same order"
                  : "give " + subject + " the same values")
          + " whatever the secret is, or `declassify` what it decides";
    }
    Execution run = example.shown.get(sink.side());
    String place = phrases.at(sink.event().span);
    if (run.actions().size() > check.slice() && run.actions().get(check.slice()).released()) {
      return "if this is the value that "
          + phrases.at(run.transitions().get(run.transitions().size() - 1).step())
          + " releases, move "
          + place
          + " after it";
    }
    return check.violation().policy().nodes().stream().allMatch(this::watches)
        ? "keep the secret out of "
            + subject
            + ", or `declassify` the value if it is meant to be seen"
        : "let " + place + " run only while the policy is in a node that does not watch " + subject;
  }

  /**
   * Whether different threads make the first values that differ, and each run has the other one
   * later.
   */
  private boolean isReordered() {
    FirstDifference difference = example.difference;
    return check.determinism() != null
        && difference.shortSide() == Explanation.NONE
        && !difference.isInherited()
        && example.steps(0).get(difference.inP()).step().thread()
            != example.steps(1).get(difference.inQ()).step().thread()
        && comesLater(0)
        && comesLater(1);
  }

  private boolean comesLater(int side) {
    List<Letter> word = check.word(example.onward.get(side));
    int letter = example.difference.letter();
    return word.subList(letter, word.size())
        .contains(check.word(example.onward.get(1 - side)).get(letter));
  }

  private boolean isChannel() {
    return check.determinism() != null && check.tracks().get(0) instanceof Track.Outputs;
  }

  private boolean isWatchedSecret() {
    return cause == Cause.EXPLICIT && path != null && path.links().size() == 1;
  }

  private boolean isLeftOver() {
    return example.difference.isInherited() && check.slice() > 0 && sink.event().step != null;
  }

  private boolean isAllowedAtTheSink() {
    Execution run = example.onward.get(sink.side());
    Execution soFar =
        new Execution(run.initial(), run.transitions().subList(0, sink.event().position + 1));
    return !watches(check.violation().policy().after(soFar.actions()));
  }

  private boolean watches(Hypernode node) {
    return PolicyStory.isWatched(check.tracks().get(0), node);
  }

  /**
   * Whether the short run would go on to show more, and is short only because {@code od_strict}
   * compares every length.
   */
  private boolean isCut() {
    int side = example.difference.shortSide();
    return cause == Cause.RACE
        && check.determinism() != null
        && side != Explanation.NONE
        && check.violation().closer().isEnd()
        && !check.isStalled(side)
        && example.tails.get(side).fate() == RunTail.Fate.SHOWS_MORE;
  }
}
