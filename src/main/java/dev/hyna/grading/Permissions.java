package dev.hyna.grading;

import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Problem;
import dev.hyna.policy.Track;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.Variable;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.Span;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a submission may do at its boundary: the actions, reads and changes of secrets that the pin
 * has, and nothing that would give an allowed release another meaning.
 */
final class Permissions {
  private final Map<String, Span> actions = new LinkedHashMap<>();
  private final Set<String> reads = new HashSet<>();
  private final Set<String> assignments = new HashSet<>();
  private final Set<String> assigned = new HashSet<>();
  private final Set<String> channels = new HashSet<>();

  /** The variables in allowed releases, each with a release that has it. */
  private final Map<String, Span> released = new LinkedHashMap<>();

  private boolean readsUnlabelled;

  /**
   * @throws InputException where a submission could choose what one of the pin's releases means
   */
  Permissions(Problem pin) throws InputException {
    Map<Variable, Span> inReleases = new LinkedHashMap<>();
    for (Step step : pin.program().steps()) {
      Effects.walk(step.effects(), effect -> allow(effect, step.origin().span(), inReleases));
    }
    for (PolicyAutomaton policy : pin.policies()) {
      policy.tracks().stream()
          .filter(Track.Outputs.class::isInstance)
          .forEach(track -> channels.add(track.toString()));
    }
    for (Map.Entry<Variable, Span> use : inReleases.entrySet()) {
      Variable variable = use.getKey();
      if (variable.level() == Variable.Level.NEITHER
          || assigned.contains(CanonicalText.of(variable))) {
        throw new InputException(
            SourceDiagnostic.error(
                    GradingError.BAD_PIN,
                    "this release reads `"
                        + variable
                        + "`, to which a submission could assign any secret",
                    use.getValue())
                .withHelp(
                    "write the release over secret and public variables that are never assigned"));
      }
      released.put(CanonicalText.of(variable), use.getValue());
    }
  }

  private void allow(Effect effect, Span span, Map<Variable, Span> inReleases) {
    if (effect instanceof Effect.Emit emit) {
      actions.putIfAbsent(CanonicalText.of(emit), span);
      if (emit.value() != null) {
        emit.value()
            .walk(
                expr -> {
                  if (expr instanceof Expr.Load load) {
                    inReleases.putIfAbsent(load.place().variable(), span);
                  }
                });
      }
    } else if (effect instanceof Effect.Read read) {
      reads.add(CanonicalText.of(read.target().variable()));
      readsUnlabelled |= read.target().variable().level() == Variable.Level.NEITHER;
    } else if (effect instanceof Effect.Assign assign) {
      assignments.add(CanonicalText.of(assign));
      assigned.add(CanonicalText.of(assign.target().variable()));
    } else if (effect instanceof Effect.Output output) {
      channels.add(output.channel().name());
    }
  }

  /** Whether an allowed release reads the variable. */
  boolean isReleased(Variable variable) {
    return released.containsKey(CanonicalText.of(variable));
  }

  List<SourceDiagnostic> breaches(Program submission) {
    Set<SourceDiagnostic> breaches = new LinkedHashSet<>();
    for (Step step : submission.steps()) {
      Effects.walk(
          step.effects(),
          effect -> {
            String objection = objection(effect);
            if (objection != null) {
              breaches.add(
                  SourceDiagnostic.error(GradingError.FORBIDDEN, objection, step.origin().span()));
            }
          });
    }
    return breaches.stream()
        .sorted(Comparator.comparingInt(breach -> Objects.requireNonNull(breach.span()).start()))
        .toList();
  }

  private @Nullable String objection(Effect effect) {
    if (effect instanceof Effect.Emit emit && !actions.containsKey(CanonicalText.of(emit))) {
      String allowed =
          actions.entrySet().stream()
              .filter(action -> action.getKey().startsWith(emit.name() + "("))
              .map(
                  action ->
                      "`"
                          + action
                              .getValue()
                              .text()
                              .replaceFirst("(?s).*?(?=declassify *\\()", "")
                              .replaceAll("\\s+", " ")
                          + "`")
              .distinct()
              .collect(Collectors.joining(" and "));
      return "this "
          + (emit.value() == null ? "action" : "release")
          + " is not allowed"
          + (allowed.isEmpty() ? "" : "; the assignment allows " + allowed);
    } else if (effect instanceof Effect.Read read) {
      Variable variable = read.target().variable();
      boolean allowed =
          variable.level() == Variable.Level.NEITHER
              ? readsUnlabelled
              : reads.contains(CanonicalText.of(variable));
      return allowed ? null : "`" + variable + "` may not be read into";
    } else if (effect instanceof Effect.Assign assign) {
      return objection(assign);
    } else if (effect instanceof Effect.Output output
        && !channels.contains(output.channel().name())) {
      return "nothing may be output to `" + output.channel() + "`";
    }
    return null;
  }

  private @Nullable String objection(Effect.Assign assign) {
    Variable variable = assign.target().variable();
    String name = CanonicalText.of(variable);
    if (variable.level() == Variable.Level.SECRET
        && !assignments.contains(CanonicalText.of(assign))) {
      return "the secret `" + variable + "` may not be overwritten";
    }
    if (isReleased(variable)) {
      return "`" + variable + "` may not be assigned, since an allowed release reads it";
    }
    return variable.level() == Variable.Level.PUBLIC
            && reads.contains(name)
            && !assigned.contains(name)
        ? "the input `" + variable + "` may not be assigned"
        : null;
  }
}
