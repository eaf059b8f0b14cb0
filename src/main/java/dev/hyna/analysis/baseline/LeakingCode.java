package dev.hyna.analysis.baseline;

import dev.hyna.analysis.Report;
import dev.hyna.check.Violation;
import dev.hyna.explain.Explanation;
import dev.hyna.flow.DependenceGraph;
import dev.hyna.flow.ErrorChecks;
import dev.hyna.policy.Formula;
import dev.hyna.policy.Hypernode;
import dev.hyna.policy.Part;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Problem;
import dev.hyna.policy.SourceFacts;
import dev.hyna.policy.Track;
import dev.hyna.program.Cell;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Origin;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.ProgramEdit;
import dev.hyna.program.Rewriter;
import dev.hyna.program.Step;
import dev.hyna.program.Variable;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The code that can make one finding's rule fail. A variable or channel gets one finding however
 * many statements leak into it, so a baseline has to remember them all, and what they depend on.
 */
public final class LeakingCode {
  /**
   * A statement and the calls that lead to it. A print in Java is one statement of several steps.
   */
  public record Statement(Span span, List<Span> calls) {
    static Statement of(Step step) {
      Origin origin = step.origin();
      return new Statement(
          origin.span(),
          Stream.iterate(origin.call(), Objects::nonNull, Origin.Call::caller)
              .map(Origin.Call::span)
              .toList());
    }

    public String fingerprint() {
      return Baseline.hash(
          (span.text() + calls.stream().map(Span::text).collect(Collectors.joining()))
              .replaceAll("\\s", ""));
    }
  }

  private final Problem problem;
  private final SliceDigests digests;
  private final DependenceGraph graph;
  private final Violation violation;

  /** Null where only the program as a whole can be blamed, as for a formula or a model. */
  private final @Nullable Track track;

  /** The steps that write the track, and those of them that need not be alike in all runs. */
  private final List<Step> writers;

  private final List<Step> suspects;

  private LeakingCode(Problem problem, SliceDigests digests, Violation violation) {
    this.problem = problem;
    this.digests = digests;
    this.graph = digests.graph;
    this.violation = violation;
    Formula.Determinism broken = violation.part() == null ? null : violation.part().determinism();
    track = broken == null || !graph.program.hasStatements() ? null : broken.track();
    writers = graph.program.steps().stream().filter(this::writesTheTrack).toList();
    // A constant can show how a loop before it went, or whether a variable had that value already.
    boolean allMatter =
        isConcurrent()
            || track instanceof Track.Cells
            || graph.isTooLarge()
            || graph.program.steps().stream()
                .anyMatch(step -> graph.mayVary(step) && graph.isObstacle(step));
    suspects = writers.stream().filter(step -> allMatter || graph.mayVary(step)).toList();
  }

  /** For each finding of the report, in order. */
  public static List<LeakingCode> of(Report report) {
    IdentityHashMap<Program, SliceDigests> digests = new IdentityHashMap<>();
    List<LeakingCode> all = new ArrayList<>();
    for (Explanation finding : report.findings()) {
      Problem problem = report.problemOf(finding);
      all.add(
          new LeakingCode(
              problem,
              digests.computeIfAbsent(problem.program(), SliceDigests::new),
              finding.violation()));
    }
    return all;
  }

  private boolean isConcurrent() {
    return graph.program.threads().size() > 1;
  }

  private boolean writesTheTrack(Step step) {
    if (track instanceof Track.Outputs outputs) {
      return step.effects().stream()
          .anyMatch(
              effect ->
                  effect instanceof Effect.Output output
                      && output.channel().equals(outputs.channel()));
    }
    BitSet written = new BitSet();
    Effects.forEachTarget(step.effects(), place -> place.addTo(written));
    return track != null && written.intersects(Track.cellsOf(List.of(track)));
  }

  /** The statements that may leak. */
  public List<Statement> statements() {
    return suspects.stream().map(Statement::of).distinct().toList();
  }

  /** Stays the same as long as those statements and all that they depend on do. */
  public String digest() {
    return digest(Set.copyOf(statements()));
  }

  String digest(Set<Statement> statements) {
    StringBuilder text = new StringBuilder(digests.of(graph.slice(seeds(statements))));
    for (Hypernode node : violation.policy().nodes()) {
      node.edges()
          .forEach(edge -> text.append(List.of(node.index(), edge.patterns(), edge.target())));
    }
    // Code that the front end could not follow has no steps, and a model has starts of its own.
    if (problem.doubt().aboutProof() != null || !graph.program.hasStatements()) {
      problem.sources().forEach(file -> text.append(file.text().replaceAll("\\s", "")));
    }
    return Baseline.hash(text.toString());
  }

  /** The steps whose slice decides what these statements give away. */
  private BitSet seeds(Set<Statement> statements) {
    if (track == null || graph.isTooLarge()) {
      return graph.where(step -> true);
    }

    BitSet seeds =
        graph.where(
            step ->
                step.acts() || (graph.isObstacle(step) && (isConcurrent() || graph.mayVary(step))));
    List<Step> known =
        suspects.stream().filter(step -> statements.contains(Statement.of(step))).toList();
    // A harmless write can still tell the observer which of two others has run: it stands between
    // two outputs that a secret chooses from, or keeps a secret from repeating a variable's value.
    boolean isChannel = track instanceof Track.Outputs;
    List<Step> optional =
        known.stream().filter(step -> !isChannel || graph.mayBeSkipped(step)).toList();
    BitSet later = graph.following(optional, new BitSet());
    for (Step writer : writers) {
      BitSet ahead = graph.following(List.of(writer), new BitSet());
      boolean isBetween =
          (!isChannel || later.get(writer.id()))
              && optional.stream().anyMatch(other -> ahead.get(other.id()));
      // With the known writes hidden, it would not show where such a write falls among them.
      boolean mayMove = isChannel ? graph.mayBeSkipped(writer) : graph.mayVary(writer);
      if (isConcurrent() || isBetween || mayMove || known.contains(writer)) {
        seeds.set(writer.id());
      }
    }
    return seeds;
  }

  /** The secrets that these statements may depend on; null where no statement can be blamed. */
  @Nullable List<Variable> secrets(Set<Statement> statements) {
    return track == null
        ? null
        : graph.slice(graph.where(step -> statements.contains(Statement.of(step)))).stream()
            .mapToObj(graph.program.steps()::get)
            .flatMap(step -> DependenceGraph.variablesOf(step).stream())
            .filter(variable -> variable.level() == Variable.Level.SECRET)
            .distinct()
            .toList();
  }

  /**
   * The same rule for a program in which the observer does not see what these statements write.
   * Null where no other statement may leak.
   */
  @Nullable Problem without(Set<Statement> statements) {
    if (statements.containsAll(statements())) {
      return null;
    }
    ProgramEdit edit = new ProgramEdit(graph.program);
    Predicate<Step> isHidden = step -> statements.contains(Statement.of(step));
    if (track instanceof Track.Cells cells) {
      hideAssignments(edit, cells, isHidden);
    } else {
      for (Step step : writers.stream().filter(isHidden).toList()) {
        edit.expand(
            step,
            effect ->
                effect instanceof Effect.Output output
                    ? ErrorChecks.of(output.value())
                    : List.of(effect));
      }
    }
    List<Part> part = List.of(Objects.requireNonNull(violation.part()));
    PolicyAutomaton policy =
        violation
            .policy()
            .demanding(node -> node.index() == violation.node().index() ? part : List.of());
    return new Problem(
        edit.build(),
        List.of(policy),
        problem.sources(),
        List.of(),
        List.of(),
        problem.doubt(),
        SourceFacts.NONE,
        problem.clearance());
  }

  /** The program goes on with a ghost that gets every write, while the variable misses some. */
  private static void hideAssignments(
      ProgramEdit edit, Track.Cells track, Predicate<Step> isHidden) {
    Map<Variable, Variable> ghosts = new LinkedHashMap<>();
    for (Cell cell : track.cells()) {
      ghosts.computeIfAbsent(
          cell.variable(), seen -> edit.ghostOf(seen, seen.type(), seen.initial(0)));
    }
    UnaryOperator<Place> ghost =
        place -> new Place(ghosts.getOrDefault(place.variable(), place.variable()), place.index());
    Rewriter loadsGhosts =
        new Rewriter() {
          @Override
          public Expr load(Expr.Load load) {
            return new Expr.Load(ghost.apply(rewrite(load.place())));
          }
        };
    for (Step step : edit.source.steps()) {
      edit.setGuard(step, loadsGhosts.rewrite(step.guard()));
      edit.setEffects(step, loadsGhosts.rewrite(step.effects()));
      edit.expand(
          step,
          effect -> {
            Place target = Effects.targetOf(effect);
            if (target == null || !ghosts.containsKey(target.variable())) {
              return List.of(effect);
            }
            return effect instanceof Effect.Assign assign && isHidden.test(step)
                ? List.of(new Effect.Assign(ghost.apply(target), assign.value(), null))
                : List.of(
                    effect, new Effect.Assign(ghost.apply(target), new Expr.Load(target), null));
          });
    }
    for (Variable seen : ghosts.keySet()) {
      if (seen.initials().size() > 1 || edit.source.arbitrary().contains(seen)) {
        edit.insertFirst(
            seen.cells().stream()
                .map(Place::of)
                .<Effect>map(
                    place -> new Effect.Assign(ghost.apply(place), new Expr.Load(place), null))
                .toList(),
            new Origin(Origin.Kind.CONTROL, seen.span(), null));
      }
    }
  }
}
