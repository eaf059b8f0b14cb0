package dev.hyna.check.secrecy;

import dev.hyna.flow.Footprint;
import dev.hyna.policy.Definition;
import dev.hyna.policy.Part;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.program.ConstantGuards;
import dev.hyna.program.Effect;
import dev.hyna.program.Origin;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.Variable;
import dev.hyna.source.Code;
import dev.hyna.source.SourceDiagnostic;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The programs of which a definition does not speak. */
public final class Applicability {
  /** Why a definition does not apply. */
  public enum Misfit implements Code {
    NO_ODDS,
    INAPPLICABLE
  }

  private Applicability() {}

  /** One error for each definition among the policies that does not apply. */
  public static List<SourceDiagnostic> errors(Program program, List<PolicyAutomaton> policies) {
    return policies.stream()
        .flatMap(PolicyAutomaton::parts)
        .map(Part::secrecy)
        .filter(Objects::nonNull)
        .map(secrecy -> error(program, secrecy.definition()))
        .filter(Objects::nonNull)
        .distinct()
        .toList();
  }

  /** Null if the definition applies. */
  public static @Nullable SourceDiagnostic error(Program program, Definition definition) {
    if (definition == Definition.NONINTERFERENCE) {
      return null;
    } else if (!program.hasStatements()) {
      return SourceDiagnostic.error(
          Misfit.INAPPLICABLE,
          "`" + definition.id() + "` is defined for programs, not for models or recorded runs",
          null);
    } else if (definition.needsOdds()) {
      return choiceWithoutOdds(program);
    }
    if (definition == Definition.MONITOR && program.threads().size() > 1) {
      Step start =
          program.steps().stream()
              .filter(step -> !new Footprint(program, step).starts.isEmpty())
              .findFirst()
              .orElse(null);
      return SourceDiagnostic.error(
              Misfit.INAPPLICABLE,
              "the monitor is defined for one thread only",
              start == null ? null : start.origin().span())
          .withHelp("`types` and `probabilistic` speak of threads");
    }
    Step release =
        definition == Definition.DELIMITED ? DelimitedRelease.unfitRelease(program) : null;
    return release == null
        ? null
        : SourceDiagnostic.error(
                Misfit.INAPPLICABLE,
                "a released expression reads a local or an input, so it has no value at the start",
                release.origin().span())
            .withHelp("`delimited` takes only expressions over globals that no `read` fills");
  }

  private static @Nullable SourceDiagnostic choiceWithoutOdds(Program program) {
    for (Step step : ConstantGuards.switchedOn(program)) {
      Effect.Read read = step.read();
      if (read != null
          && read.odds() == null
          && read.target().variable().level() == Variable.Level.NEITHER) {
        return SourceDiagnostic.error(
                Misfit.NO_ODDS,
                "the read of the unlabelled `" + read.target().variable() + "` has no odds",
                step.origin().span())
            .withHelp("label the variable `secret` or `public`, or draw its value with `random`");
      }
      List<Step> ways = program.threads().get(step.thread()).stepsFrom(step.from());
      // A choice that nobody wrote, as whether Java's `wait` wakes by itself, has even odds.
      if (step.origin().kind() != Origin.Kind.CONTROL
          && ways.stream().filter(way -> way.guard().is(true)).count() > 1) {
        return SourceDiagnostic.error(
                Misfit.NO_ODDS, "this choice has no odds", step.origin().span())
            .withHelp("branch on a `secret` or `public` input, or on `random` or `flip`");
      }
    }
    return null;
  }
}
