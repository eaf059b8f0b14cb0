package dev.hyna.check;

import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Interpreter;
import dev.hyna.policy.Hypernode;
import dev.hyna.policy.Part;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Track;
import dev.hyna.program.Action;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Origin;
import dev.hyna.program.Program;
import dev.hyna.program.RunError;
import dev.hyna.program.Step;
import dev.hyna.source.Label;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Words what was learned on the way, so that no pass is silent. */
public final class Warnings {
  private Warnings() {}

  /**
   * The warnings, in a fixed order.
   *
   * @param complete whether every world and slice was explored, so that what was not seen does not
   *     exist
   */
  public static List<SourceDiagnostic> of(
      Program program, Question question, Evidence evidence, boolean complete) {
    List<SourceDiagnostic> warnings = new ArrayList<>();
    for (Violation violation : evidence.violations()) {
      if (!violation.refutes()) {
        warnings.add(actionLeak(violation));
      }
    }
    if (!evidence.waitingInDeadlock().isEmpty()) {
      warnings.add(deadlock(program, evidence.waitingInDeadlock(), true));
    }
    warnings.addAll(runErrors(evidence));
    if (complete) {
      for (PolicyAutomaton policy : question.policies()) {
        if (question.scope().history().isEmpty()) {
          policy.nodes().stream()
              .filter(node -> !evidence.wasReached(policy, node))
              .forEach(node -> warnings.add(unreached(policy, node)));
        }
      }
      warnings.addAll(constantTracks(program, question.policies(), evidence));
    }
    warnings.addAll(Labelling.warnings(program, question.policies()));
    return warnings;
  }

  private static SourceDiagnostic actionLeak(Violation violation) {
    List<Label> closers = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (Violation.Witness witness : violation.runs()) {
      Execution run =
          Objects.requireNonNull(
              new Interpreter(witness.run().initial().program()).replay(witness.run()),
              "the replay of an action leak");
      List<Action> actions = run.actions();
      boolean acts = actions.size() > violation.history().size();
      names.add(
          acts ? "`" + actions.get(actions.size() - 1).withoutValue() + "`" : "no action at all");
      if (acts) {
        closers.add(
            new Label(
                run.actionSpan(run.transitions().size() - 1),
                "another run performs " + names.get(names.size() - 1)));
      }
    }
    String when =
        violation.history().isEmpty()
            ? "the first action"
            : "the action after "
                + violation.history().stream()
                    .map(Action::toString)
                    .collect(Collectors.joining(", "));
    String message =
        "in node `"
            + violation.node()
            + "`, "
            + when
            + " can be "
            + names.get(0)
            + " or "
            + names.get(1)
            + "; runs that differ so are never compared";
    return new SourceDiagnostic(
        SourceDiagnostic.Severity.WARNING,
        Warning.ACTION_LEAK,
        message,
        closers.get(0).span(),
        closers.subList(1, closers.size()),
        "if a secret can pick the action, the choice leaks it; add `actions deterministic;` to the policy to forbid this");
  }

  /**
   * The warning for a world in which these steps wait for good.
   *
   * @param isTotal whether no thread at all can move
   */
  public static SourceDiagnostic deadlock(Program program, List<Step> waiting, boolean isTotal) {
    // A thread that only waits for its children is not to blame.
    List<Step> blamed =
        waiting.stream().filter(step -> step.origin().kind() != Origin.Kind.CONTROL).toList();
    List<Step> shown = blamed.isEmpty() ? waiting : blamed;
    SourceDiagnostic warning =
        SourceDiagnostic.warning(
                Warning.DEADLOCK,
                "the program can deadlock, with thread `"
                    + program.notation().name(program.threads().get(shown.get(0).thread()))
                    + "` waiting here for ever"
                    + (isTotal ? "" : " while others run on"),
                shown.get(0).origin().span())
            .withHelp(
                "a deadlocked run counts as unfinished, so it may stop short of what other runs show");
    Set<Span> seen = new HashSet<>(Set.of(shown.get(0).origin().span()));
    for (Step step : shown) {
      if (seen.add(step.origin().span())) {
        warning =
            warning.withLabel(
                step.origin().span(),
                "while `"
                    + program.notation().name(program.threads().get(step.thread()))
                    + "` waits here");
      }
    }
    return warning;
  }

  private static List<SourceDiagnostic> runErrors(Evidence evidence) {
    Map<Span, SourceDiagnostic> bySpan = new LinkedHashMap<>();
    evidence.runErrors().entrySet().stream()
        .sorted(Comparator.comparingInt(entry -> entry.getKey().origin().span().start()))
        .forEach(
            entry ->
                bySpan.computeIfAbsent(
                    entry.getKey().origin().span(), span -> runError(span, entry.getValue())));
    return List.copyOf(bySpan.values());
  }

  public static SourceDiagnostic runError(Span span, RunError error) {
    return SourceDiagnostic.warning(
            Warning.RUN_ERROR, "a run can stop here with an error: " + error.message(), span)
        .withHelp("such a run counts as unfinished, so it may stop short of what other runs show");
  }

  private static SourceDiagnostic unreached(PolicyAutomaton policy, Hypernode node) {
    return SourceDiagnostic.warning(
            Warning.UNREACHED_NODE,
            "no run enters node `"
                + node
                + "` of policy `"
                + policy
                + "`, so its formula was never checked",
            node.span())
        .withHelp("see whether the program performs the actions that lead there");
  }

  private static List<SourceDiagnostic> constantTracks(
      Program program, List<PolicyAutomaton> policies, Evidence evidence) {
    // That a computed value is always the same may be just what a repair has achieved.
    BitSet computed = new BitSet();
    for (Step step : program.steps()) {
      Effects.walk(
          step.effects(),
          effect -> {
            if (effect instanceof Effect.Assign assign
                && !(assign.value() instanceof Expr.Constant)) {
              assign.target().addTo(computed);
            }
          });
    }
    Map<Track, Part> constant = new LinkedHashMap<>();
    for (PolicyAutomaton policy : policies) {
      for (Hypernode node : policy.nodes()) {
        for (Part part : node.parts()) {
          part.formula().tracks().stream()
              .filter(track -> !evidence.doesChange(track))
              .filter(
                  track ->
                      !(track instanceof Track.Outputs outputs && outputs.channel().isOfEndings()))
              .filter(track -> !Track.cellsOf(List.of(track)).intersects(computed))
              .forEach(track -> constant.putIfAbsent(track, part));
        }
      }
    }
    Map<Object, List<Track>> byDeclaration = new LinkedHashMap<>();
    for (Track track : constant.keySet()) {
      Object key =
          track instanceof Track.Cells cells && cells.cells().size() == 1
              ? cells.cells().get(0).variable()
              : track;
      byDeclaration.computeIfAbsent(key, unused -> new ArrayList<>()).add(track);
    }
    List<SourceDiagnostic> warnings = new ArrayList<>();
    for (List<Track> tracks : byDeclaration.values()) {
      Track first = tracks.get(0);
      Span inPolicy = Objects.requireNonNull(constant.get(first)).span();
      String fact =
          first instanceof Track.Outputs
              ? " is watched but never gets an output"
              : tracks.size() == 1
                  ? " is watched but never changes"
                  : " are watched but never change";
      warnings.add(
          SourceDiagnostic.warning(
                  Warning.CONSTANT_TRACK,
                  list(tracks) + fact,
                  inPolicy != null ? inPolicy : declarationOf(first))
              .withHelp(
                  "that is fine if it is meant to stay as it is; otherwise the policy may watch the wrong name"));
    }
    return warnings;
  }

  static @Nullable Span declarationOf(Track track) {
    return track instanceof Track.Cells cells
        ? cells.cells().get(0).variable().span()
        : ((Track.Outputs) track).channel().span();
  }

  static String list(List<Track> tracks) {
    int shown = 4;
    String names =
        tracks.stream()
            .limit(shown)
            .map(track -> "`" + track + "`")
            .collect(Collectors.joining(", "));
    return tracks.size() > shown ? names + " and " + (tracks.size() - shown) + " more" : names;
  }
}
