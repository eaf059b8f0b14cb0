package dev.hyna.report.html;

import dev.hyna.explain.Wording;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.World;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Track;
import dev.hyna.program.Cell;
import dev.hyna.program.Effects;
import dev.hyna.program.Notation;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.Variable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Chooses the tracks and the variables that a timeline shows. */
final class TimelineRows {
  private static final int MOST_TRACKS = 16;
  private static final int MOST_SECRETS = 6;
  private static final int MOST_VARIABLES = 128;

  /**
   * @param watched whether a policy reads it, and so whether its words matter
   * @param failing whether the formula that fails reads it
   */
  record Row(Track track, boolean watched, boolean failing) {
    boolean secret() {
      return track instanceof Track.Cells cells
          && cells.cells().stream().allMatch(TimelineRows::isSecret);
    }
  }

  final List<Row> rows = new ArrayList<>();
  final List<Cell> variables;
  private final Program program;

  /** Says what was left out. */
  final List<String> cuts = new ArrayList<>();

  TimelineRows(List<Execution> runs, List<PolicyAutomaton> policies, List<Track> failing) {
    program = runs.get(0).initial().program();
    List<Cell> cells = cellsByInterest(runs);
    List<Track> tracks =
        Stream.concat(
                failing.stream(), policies.stream().flatMap(policy -> policy.tracks().stream()))
            .distinct()
            .toList();
    for (Track track : first(Math.max(MOST_TRACKS, failing.size()), tracks, "watched tracks")) {
      rows.add(new Row(track, true, failing.contains(track)));
    }
    Set<Track> watched = new HashSet<>(tracks);
    List<Track> secrets =
        cells.stream()
            .filter(TimelineRows::isSecret)
            .map(Track::of)
            .filter(track -> !watched.contains(track))
            .toList();
    first(MOST_SECRETS, secrets, "secrets")
        .forEach(track -> rows.add(new Row(track, false, false)));
    variables =
        first(MOST_VARIABLES, cells, "variables").stream()
            .sorted(Comparator.comparingInt(Cell::index))
            .toList();
  }

  List<TimelineView.Named> names() {
    Map<Variable, String> owners = new HashMap<>();
    for (Step step : program.steps()) {
      Effects.forEachTarget(
          step.effects(),
          target ->
              owners.putIfAbsent(target.variable(), program.threads().get(step.thread()).name()));
    }
    owners.keySet().removeIf(variable -> variable.role() != Variable.Role.LOCAL);
    return variables.stream()
        .map(
            cell ->
                new TimelineView.Named(
                    program.notation().of(cell).extent() == Notation.Extent.WHOLE
                        ? program.notation().name(cell)
                        : cell.toString(),
                    Wording.id(cell.variable().level()),
                    owners.get(cell.variable())))
        .toList();
  }

  /** The cells that users know by name: first those that differ among the runs' ends. */
  private static List<Cell> cellsByInterest(List<Execution> runs) {
    World reference = runs.get(0).initial();
    Set<Cell> cells = new LinkedHashSet<>();
    runs.forEach(run -> cells.addAll(reference.differences(run.initial())));
    runs.forEach(run -> cells.addAll(reference.differences(run.last())));
    cells.addAll(reference.program().cells());
    return cells.stream().filter(reference.program().notation()::isNamed).toList();
  }

  private static boolean isSecret(Cell cell) {
    return cell.variable().level() == Variable.Level.SECRET;
  }

  private <T> List<T> first(int most, List<T> all, String noun) {
    if (all.size() <= most) {
      return all;
    }
    cuts.add("Only " + most + " of the " + all.size() + " " + noun + " are shown.");
    return all.subList(0, most);
  }
}
