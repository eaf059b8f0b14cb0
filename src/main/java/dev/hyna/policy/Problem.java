package dev.hyna.policy;

import dev.hyna.program.Program;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.SourceFile;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a front end hands on: a program and the policies to hold it against.
 *
 * @param sources the files that spans point into, the program's first
 * @param warnings what the front end noticed
 * @param assumptions sentences that a {@code holds} must be read with
 */
public record Problem(
    Program program,
    List<PolicyAutomaton> policies,
    List<SourceFile> sources,
    List<SourceDiagnostic> warnings,
    List<String> assumptions,
    Doubt doubt,
    SourceFacts facts) {
  public Problem(
      Program program,
      List<PolicyAutomaton> policies,
      List<SourceFile> sources,
      List<SourceDiagnostic> warnings,
      List<String> assumptions,
      Doubt doubt) {
    this(program, policies, sources, warnings, assumptions, doubt, SourceFacts.NONE);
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

  /** The same problem with these facts, and with more warnings. */
  public Problem with(SourceFacts others, List<SourceDiagnostic> more) {
    return new Problem(
        program,
        policies,
        sources,
        Stream.concat(warnings.stream(), more.stream()).toList(),
        assumptions,
        doubt,
        others);
  }
}
