package dev.hyna.check;

import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Track;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.Variable;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Warnings that the labels and the policy may not ask what was meant. They need no search. */
final class Labelling {
  private Labelling() {}

  static List<SourceDiagnostic> warnings(Program program, List<PolicyAutomaton> policies) {
    List<SourceDiagnostic> warnings = new ArrayList<>(unwatched(program, policies));
    if (program.hasStatements()) {
      warnings.addAll(fixedSecrets(program));
    }
    return warnings;
  }

  private static List<SourceDiagnostic> fixedSecrets(Program program) {
    Set<Variable> varying = new HashSet<>(program.arbitrary());
    program
        .steps()
        .forEach(
            step -> Effects.forEachTarget(step.effects(), place -> varying.add(place.variable())));
    return program.globals().stream()
        .filter(
            variable -> variable.level() == Variable.Level.SECRET && !varying.contains(variable))
        .map(
            secret ->
                SourceDiagnostic.warning(
                        Warning.FIXED_SECRET,
                        "the secret `"
                            + secret
                            + "` is "
                            + (secret.initials().size() == 1
                                ? secret.initial(0)
                                : secret.initials())
                            + " in every run, so showing it counts as no leak",
                        secret.span())
                    .withHelp(
                        "drop its initializer to let it start with any value, or `read` into it"))
        .toList();
  }

  private static List<SourceDiagnostic> unwatched(Program program, List<PolicyAutomaton> policies) {
    Set<Track> watched = new HashSet<>();
    for (PolicyAutomaton policy : policies) {
      for (Track track : policy.tracks()) {
        watched.add(track);
        if (track instanceof Track.Cells cells) {
          cells.cells().forEach(cell -> watched.add(Track.of(cell)));
        }
      }
    }
    // An input that is only ever read into shows nothing but the actions themselves.
    Set<Variable> inputs = new HashSet<>();
    Set<Variable> assigned = new HashSet<>();
    for (Step step : program.steps()) {
      Effects.walk(
          step.effects(),
          effect -> {
            Place target = Effects.targetOf(effect);
            if (target != null) {
              (effect instanceof Effect.Read ? inputs : assigned).add(target.variable());
            }
          });
    }
    inputs.removeAll(assigned);
    Map<Object, List<Track>> byDeclaration = new LinkedHashMap<>();
    for (Track track : PolicyAutomaton.observable(program)) {
      Object key = track instanceof Track.Cells cells ? cells.cells().get(0).variable() : track;
      if (!watched.contains(track)
          && !(key instanceof Variable variable && inputs.contains(variable))) {
        byDeclaration.computeIfAbsent(key, unused -> new ArrayList<>()).add(track);
      }
    }
    List<SourceDiagnostic> warnings = new ArrayList<>();
    for (List<Track> tracks : byDeclaration.values()) {
      Track first = tracks.get(0);
      boolean channel = first instanceof Track.Outputs;
      warnings.add(
          SourceDiagnostic.warning(
                  Warning.UNWATCHED,
                  "no node watches "
                      + (channel ? "the channel " : "the public ")
                      + Warnings.list(tracks)
                      + ", so a leak there would go unnoticed",
                  channel ? firstOutput(program, first) : Warnings.declarationOf(first))
              .withHelp("add it to a node's formula, as in `noninterference(" + first + ")`"));
    }
    return warnings;
  }

  private static @Nullable Span firstOutput(Program program, Track track) {
    return program.steps().stream()
        .filter(
            step ->
                step.effects().stream()
                    .anyMatch(
                        effect ->
                            effect instanceof Effect.Output output
                                && track.equals(new Track.Outputs(output.channel()))))
        .map(step -> step.origin().span())
        .findFirst()
        .orElse(null);
  }
}
