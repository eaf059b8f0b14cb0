package dev.hyna.policy;

import dev.hyna.program.Program;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.SourceFile;
import java.util.List;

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
    Doubt doubt) {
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
}
