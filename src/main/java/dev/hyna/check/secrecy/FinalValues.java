package dev.hyna.check.secrecy;

import dev.hyna.check.Violation;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Transition;
import dev.hyna.policy.Formula;
import dev.hyna.policy.Hypernode;
import dev.hyna.policy.Letter;
import dev.hyna.policy.Part;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Track;
import dev.hyna.program.Cell;
import dev.hyna.program.Channel;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Origin;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.ProgramEdit;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Type;
import dev.hyna.program.Variable;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The definition {@code final}: finishing runs with the same actions end with the same public
 * values, and have output the same.
 *
 * <p>A variant of the program copies the public values when it finishes, so that they are a
 * determinism. For a channel, a determinism is stronger than what is asked: it also looks at runs
 * that never finish, and at where the actions fall. Where that matters, a formula on {@link
 * ActionsAsTrack} decides.
 */
final class FinalValues {
  private static final String HELP =
      "make the result the same for every secret and schedule, or release it with `declassify`";

  private FinalValues() {}

  static @Nullable DefinitionBreach refute(
      Program program, List<Track> tracks, VariantChecker checker, Budget budget) {
    List<Cell> cells = Track.cellsOf(tracks).stream().mapToObj(program::cell).toList();
    DefinitionBreach values = cells.isEmpty() ? null : values(program, cells, checker, budget);
    if (values != null) {
      return values;
    }
    for (Track track : tracks) {
      // No finishing run shows an uncaught exception.
      DefinitionBreach outputs =
          track instanceof Track.Outputs channel && !channel.channel().equals(Channel.UNCAUGHT)
              ? outputs(program, channel, checker, budget)
              : null;
      if (outputs != null) {
        return outputs;
      }
    }
    return null;
  }

  private static @Nullable DefinitionBreach values(
      Program program, List<Cell> cells, VariantChecker checker, Budget budget) {
    ProgramEdit edit = new ProgramEdit(program);
    Origin origin = new Origin(Origin.Kind.CONTROL, cells.get(0).variable().span(), null);
    Variable over = edit.ghost(Type.bool(), origin.span());
    List<Effect> mirroring = new ArrayList<>(List.of(Effect.assign(over, Expr.of(true))));
    List<Track> mirrors = new ArrayList<>();
    for (Cell cell : cells) {
      Variable mirror = edit.ghost(cell.type(), origin.span());
      mirroring.add(Effect.assign(mirror, new Expr.Load(Place.of(cell))));
      mirrors.add(
          new Track.Cells(cell.toString(), List.of(new Cell(over, 0), new Cell(mirror, 0))));
    }
    int end = edit.newLocation(0);
    for (Step step : program.steps()) {
      List<Effect> effects = new ArrayList<>(step.effects());
      if (effects.contains(new Effect.Exit())) {
        effects.addAll(effects.indexOf(new Effect.Exit()), mirroring);
      }
      edit.setEffects(step, effects);
      if (step.thread() == 0 && step.to() == ThreadGraph.IDLE) {
        edit.redirect(step, end);
      }
    }
    Expr alone =
        IntStream.range(1, program.threads().size())
            .mapToObj(thread -> Expr.not(new Expr.Running(thread)))
            .reduce(Expr.of(true), Expr::and);
    edit.addStep(0, end, ThreadGraph.IDLE, alone, mirroring, origin);
    Violation violation =
        checker.refute(edit.build(), PolicyAutomaton.demanding(Formula.Form.OD, mirrors), budget);
    if (violation == null) {
      return null;
    }
    List<Execution> runs =
        violation.runs().stream().map(run -> run.run().replayIn(program)).toList();
    Cell cell =
        runs.get(0).last().differences(runs.get(1).last()).stream()
            .filter(cells::contains)
            .findFirst()
            .orElseThrow();
    return DefinitionBreach.ofPair(
        "`" + cell + "` ends with different values",
        runs,
        runs.stream().map(run -> lastChange(run, cell)).toList(),
        runs.stream()
            .map(
                run ->
                    "`"
                        + cell
                        + "` ends as "
                        + run.initial().program().notation().spell(cell, run.last().value(cell)))
            .toList(),
        HELP);
  }

  private static int lastChange(Execution run, Cell cell) {
    return IntStream.range(0, run.transitions().size())
        .filter(at -> run.transitions().get(at).changes().contains(cell))
        .max()
        .orElse(-1);
  }

  private static @Nullable DefinitionBreach outputs(
      Program program, Track.Outputs track, VariantChecker checker, Budget budget) {
    Violation violation =
        checker.refute(
            program,
            PolicyAutomaton.demanding(Formula.Form.DONE_IS_LONGEST, List.of(track)),
            budget);
    if (violation == null) {
      return null;
    }
    DefinitionBreach refuted = difference(program, track, violation);
    if (refuted != null) {
      return refuted;
    }
    ActionsAsTrack actions = new ActionsAsTrack(program);
    Formula alike =
        new Formula.And(
            new Formula.And(new Formula.Done("p"), new Formula.Done("q")), equal(actions.track()));
    Formula demand =
        new Formula.Forall(
            "p", new Formula.Forall("q", new Formula.Or(new Formula.Not(alike), equal(track))));
    Hypernode node =
        new Hypernode(0, "main", List.of(Part.of(demand, "final", null)), List.of(), null);
    violation =
        checker
            .withAnyEngine()
            .refute(
                actions.variant(),
                new PolicyAutomaton("final", false, List.of(node), null),
                budget);
    return violation == null ? null : Objects.requireNonNull(difference(program, track, violation));
  }

  private static Formula equal(Track track) {
    return new Formula.Equal(new Formula.Word(track, "p"), new Formula.Word(track, "q"));
  }

  /** Null unless both runs finish, with the same actions and different outputs. */
  private static @Nullable DefinitionBreach difference(
      Program program, Track.Outputs track, Violation claimed) {
    List<Execution> runs = claimed.runs().stream().map(run -> run.run().replayIn(program)).toList();
    List<List<Integer>> positions = new ArrayList<>();
    List<List<Letter>> words = new ArrayList<>();
    for (Execution run : runs) {
      List<Transition> all = run.transitions();
      positions.add(
          IntStream.range(0, all.size())
              .filter(at -> all.get(at).letter(track) != null)
              .boxed()
              .toList());
      words.add(
          all.stream()
              .map(transition -> transition.letter(track))
              .filter(Objects::nonNull)
              .toList());
    }
    if (!runs.stream().allMatch(run -> run.last().finished())
        || !runs.get(0).actions().equals(runs.get(1).actions())
        || words.get(0).equals(words.get(1))) {
      return null;
    }
    int place = DefinitionBreach.firstDifference(words.get(0), words.get(1));
    return DefinitionBreach.ofPair(
        "two finishing runs write different values to `" + track + "`",
        runs,
        positions.stream().map(own -> place < own.size() ? own.get(place) : -1).toList(),
        DefinitionBreach.clauses(track, words, runs.get(0).initial().program().notation()),
        HELP);
  }
}
