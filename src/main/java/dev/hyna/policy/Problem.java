package dev.hyna.policy;

import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.SourceFile;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a front end hands on: a program and the policies to hold it against.
 *
 * @param sources the files that spans point into, the program's first
 * @param warnings what the front end noticed
 * @param assumptions sentences that a {@code holds} must be read with
 * @param clearance null where there is just one observer
 */
public record Problem(
    Program program,
    List<PolicyAutomaton> policies,
    List<SourceFile> sources,
    List<SourceDiagnostic> warnings,
    List<String> assumptions,
    Doubt doubt,
    SourceFacts facts,
    @Nullable Clearance clearance) {
  public Problem(
      Program program,
      List<PolicyAutomaton> policies,
      List<SourceFile> sources,
      List<SourceDiagnostic> warnings,
      List<String> assumptions,
      Doubt doubt) {
    this(program, policies, sources, warnings, assumptions, doubt, SourceFacts.NONE, null);
  }

  public Problem(
      Program program,
      List<PolicyAutomaton> policies,
      List<SourceFile> sources,
      List<SourceDiagnostic> warnings,
      List<String> assumptions) {
    this(program, policies, sources, warnings, assumptions, Doubt.NONE);
  }

  public Problem {
    policies = List.copyOf(policies);
    sources = List.copyOf(sources);
    warnings = List.copyOf(warnings);
    assumptions = List.copyOf(assumptions);
  }

  /** The name of the level or domain that it is checked for, where there are several. */
  public String observer() {
    return policies.get(0).name().replaceFirst(".*@", "");
  }

  /** The same problem with other policies. */
  public Problem under(List<PolicyAutomaton> others) {
    return new Problem(program, others, sources, warnings, assumptions, doubt, facts, clearance);
  }

  /** The same problem with these facts, and with more warnings. */
  public Problem with(SourceFacts others, List<SourceDiagnostic> more) {
    return new Problem(
        program,
        policies,
        sources,
        Stream.concat(warnings.stream(), more.stream()).toList(),
        assumptions,
        doubt,
        others,
        clearance);
  }

  /**
   * This problem as that of one level. Its policies are named like {@code default@Staff}, unless
   * they have the level's name.
   */
  public Problem seenBy(Clearance level) {
    List<PolicyAutomaton> named =
        policies.stream()
            .map(
                policy ->
                    !policy.isWritten() && policy.name().equals(level.observer())
                        ? policy
                        : policy.at(level.observer()))
            .toList();
    return new Problem(program, named, sources, warnings, assumptions, doubt, facts, level);
  }

  /**
   * Whether there is no written policy, nothing to watch and no action, so that a pass would mean
   * nothing.
   */
  public boolean asksNothing() {
    return policies.stream()
            .allMatch(policy -> !policy.isWritten() && policy.initial().parts().isEmpty())
        && program.steps().stream().noneMatch(Step::acts);
  }
}
