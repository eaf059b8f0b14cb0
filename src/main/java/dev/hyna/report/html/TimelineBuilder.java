package dev.hyna.report.html;

import dev.hyna.check.Violation;
import dev.hyna.explain.Explanation;
import dev.hyna.explain.StepText;
import dev.hyna.explain.replay.RunPair;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Track;
import dev.hyna.program.Action;
import dev.hyna.program.Cell;
import dev.hyna.program.Notation;
import dev.hyna.program.ThreadGraph;
import dev.hyna.report.Columns;
import dev.hyna.report.html.TimelineView.Run;
import dev.hyna.report.html.TimelineView.Run.Frame;
import dev.hyna.report.html.TimelineView.Run.Spot;
import dev.hyna.report.html.TimelineView.Word;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Works out every cell of a timeline, so that the viewer needs to know nothing of the semantics.
 */
final class TimelineBuilder {
  private final @Nullable Explanation finding;
  private final List<Execution> runs;
  private final List<List<Action>> actions;
  private final @Nullable Violation violation;
  private final int failingSegment;
  private final TimelineRows table;
  private final List<WordDifference> differences = new ArrayList<>();
  private final List<TimelineColumns.Column> columns;
  private final List<Integer> segments;

  /** For each run, the role of each step on the flow, by the position of its transition. */
  private final List<Map<Integer, String>> roles;

  /** For each run, one for each policy that is followed. */
  private final List<List<PolicyPath>> paths;

  TimelineBuilder(
      List<Execution> runs, List<PolicyAutomaton> policies, @Nullable Explanation finding) {
    this.finding = finding;
    this.runs = runs;
    violation = finding == null ? null : finding.violation();
    actions = runs.stream().map(Execution::actions).toList();
    failingSegment = violation == null ? Integer.MAX_VALUE : violation.history().size();
    List<PolicyAutomaton> followed = violation == null ? policies : List.of(violation.policy());
    paths =
        actions.stream()
            .map(
                taken ->
                    followed.stream()
                        .map(policy -> new PolicyPath(policy, policies.indexOf(policy), taken))
                        .toList())
            .toList();
    List<Track> failing =
        violation == null || violation.part() == null
            ? List.of()
            : violation.part().formula().tracks();
    table = new TimelineRows(runs, followed, failing);
    for (Track track : failing) {
      Optional.ofNullable(WordDifference.find(runs, track, failingSegment))
          .ifPresent(differences::add);
    }
    TimelineColumns layout = new TimelineColumns(runs);
    roles =
        finding == null
            ? List.of(Map.of())
            : finding.runs().stream().map(run -> roles(finding, run)).toList();
    List<Integer> important = new ArrayList<>();
    for (int run = 0; run < runs.size(); run++) {
      spots(run, layout.all()).forEach(spot -> important.add(spot.column()));
      for (Map.Entry<Integer, String> role : roles.get(run).entrySet()) {
        if (role.getValue().equals("sink")) {
          important.add(TimelineColumns.columnOf(layout.all(), run, role.getKey() + 1));
        }
      }
    }
    columns = layout.around(important);
    segments = columns.stream().map(TimelineColumns.Column::segment).distinct().toList();
  }

  private static Map<Integer, String> roles(Explanation finding, Explanation.ShownRun run) {
    Map<Integer, String> roles = new HashMap<>();
    for (Explanation.Hop hop : run.flow()) {
      roles.put(hop.position(), hop.label().span().equals(finding.source()) ? "source" : "between");
    }
    if (run.differing() != Explanation.NONE
        && run.execution()
            .transitions()
            .get(run.differing())
            .step()
            .origin()
            .span()
            .equals(finding.sink())) {
      roles.put(run.differing(), "sink");
    }
    return roles;
  }

  TimelineView build() {
    List<Run> views = IntStream.range(0, runs.size()).mapToObj(this::run).toList();
    List<String> cuts = new ArrayList<>(table.cuts);
    int omitted = columns.stream().mapToInt(TimelineColumns.Column::omitted).sum();
    if (omitted > 0) {
      cuts.add(
          omitted
              + " steps are left out, at each ⋯."
              + (violation == null ? "" : " The JSON report has them all."));
    }
    return new TimelineView(
        columns.stream()
            .map(
                column ->
                    new TimelineView.Column(segments.indexOf(column.segment()), column.omitted()))
            .toList(),
        segments.stream().map(this::slice).toList(),
        table.rows.stream()
            .map(
                row ->
                    new TimelineView.Row(
                        row.track().toString(),
                        row.watched(),
                        row.failing(),
                        row.secret(),
                        row.track() instanceof Track.Outputs))
            .toList(),
        table.names(),
        views,
        leak(views),
        cuts);
  }

  /**
   * The first column by which both differing letters are spelled; for actions, that of the closers.
   */
  private @Nullable Integer leak(List<Run> views) {
    if (violation != null && violation.reason() == Violation.Difference.CLOSERS) {
      return columns.size() - 1;
    }
    return views.stream()
        .flatMap(run -> run.differences().stream())
        .map(Spot::column)
        .max(Comparator.naturalOrder())
        .orElse(null);
  }

  private TimelineView.Slice slice(int segment) {
    return new TimelineView.Slice(
        segment,
        (int) columns.stream().filter(column -> column.segment() == segment).count(),
        segment == 0
            ? "start"
            : agreed(
                actions.stream()
                    .map(
                        taken -> segment <= taken.size() ? taken.get(segment - 1).toString() : "")),
        agreed(
            paths.stream()
                .map(
                    run ->
                        run.stream()
                            .map(path -> path.nodeIn(segment).name())
                            .collect(Collectors.joining(", ")))),
        segment == failingSegment);
  }

  private static @Nullable String agreed(Stream<String> texts) {
    List<String> distinct = texts.distinct().toList();
    return distinct.size() == 1 ? distinct.get(0) : null;
  }

  private Run run(int run) {
    Execution execution = runs.get(run);
    Notation notation = execution.initial().program().notation();
    IntFunction<List<String>> effects = StepText.effectsIn(execution);
    IntFunction<String> outputs = StepText.outputsIn(execution);
    List<Frame> frames = new ArrayList<>();
    Set<Integer> threads = new TreeSet<>();
    int taken = 0;
    World before = null;
    for (TimelineColumns.Column column : columns) {
      int now = column.taken().get(run);
      Transition step =
          now > taken && column.omitted() == 0 ? execution.transitions().get(now - 1) : null;
      World world = now == 0 ? execution.initial() : execution.transitions().get(now - 1).after();
      if (step != null) {
        threads.add(step.step().thread());
      }
      frames.add(
          new Frame(
              step == null ? null : StepView.of(step, effects.apply(now - 1)),
              table.rows.stream()
                  .map(row -> value(row.track(), world, step, outputs.apply(now - 1)))
                  .toList(),
              changes(before, world),
              paths.get(run).stream()
                  .map(path -> path.state(column.segment(), step != null && step.action() != null))
                  .toList(),
              step == null ? null : roles.get(run).get(now - 1)));
      taken = now;
      before = world;
    }
    List<ThreadGraph> graphs = execution.initial().program().threads();
    Explanation.ShownRun shown = finding == null ? null : finding.runs().get(run);
    Span start = execution.initial().startSpan();
    return new Run(
        shown == null ? "p" : shown.name(),
        start == null ? null : SpanView.of(start),
        threads.stream().map(thread -> notation.name(graphs.get(thread))).toList(),
        shown == null ? ending(execution.last()) : shown.ending(),
        frames,
        table.rows.stream().map(row -> words(run, row)).toList(),
        spots(run, columns));
  }

  private static String value(Track track, World world, @Nullable Transition step, String output) {
    return Columns.brief(
        track instanceof Track.Cells cells
            ? cells.spell(List.of(world.letter(cells)), world.program().notation()).get(0)
            : step == null || step.letter(track) == null ? "" : output);
  }

  private Map<Integer, String> changes(@Nullable World before, World after) {
    Map<Integer, String> changes = new TreeMap<>();
    for (int i = 0; i < table.variables.size(); i++) {
      Cell cell = table.variables.get(i);
      if (before == null || !before.value(cell).equals(after.value(cell))) {
        changes.put(i, after.program().notation().spell(cell, after.value(cell)));
      }
    }
    return changes;
  }

  private static @Nullable String ending(World last) {
    if (last.crashed()) {
      return "has crashed";
    }
    if (last.finished()) {
      return "has finished";
    }
    return new Interpreter(last.program()).enabled(last).isEmpty() ? "is blocked for ever" : null;
  }

  /** A finding's runs end with the closing action, so the segment that it opens has no word yet. */
  private List<@Nullable Word> words(int run, TimelineRows.Row row) {
    List<@Nullable Word> words = new ArrayList<>();
    for (int segment : segments) {
      Integer differs =
          differences.stream()
              .filter(
                  each ->
                      each.segment() == segment
                          && each.track().equals(row.track())
                          && each.concerns(run))
              .map(
                  each ->
                      RunPair.commonPrefix(
                          spell(0, row.track(), segment),
                          spell(each.otherRun(), row.track(), segment)))
              .findFirst()
              .orElse(null);
      boolean shown = row.watched() && segment <= Math.min(failingSegment, actions.get(run).size());
      words.add(shown ? Word.of(spell(run, row.track(), segment), differs) : null);
    }
    return words;
  }

  private List<String> spell(int run, Track track, int segment) {
    return track.spell(
        runs.get(run).word(track, segment), runs.get(run).initial().program().notation());
  }

  private List<Spot> spots(int run, List<TimelineColumns.Column> among) {
    List<Track> tracks = table.rows.stream().map(TimelineRows.Row::track).toList();
    List<Spot> spots = new ArrayList<>();
    for (WordDifference difference : differences) {
      int taken = difference.concerns(run) ? difference.spelledAfter(runs.get(run)) : -1;
      if (taken >= 0) {
        spots.add(
            new Spot(
                tracks.indexOf(difference.track()), TimelineColumns.columnOf(among, run, taken)));
      }
    }
    return spots;
  }
}
