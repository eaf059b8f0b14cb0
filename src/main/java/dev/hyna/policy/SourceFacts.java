package dev.hyna.policy;

import dev.hyna.program.Variable;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.Span;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a front end knows of the source and the program does not show. The searches for {@link
 * Vacuity} passes need it.
 *
 * @param defaulted the public variables that have no initializer
 * @param folding null where the program has a step for every statement and every test
 */
public record SourceFacts(List<Variable> defaulted, @Nullable Folding folding) {
  public static final SourceFacts NONE = new SourceFacts(List.of(), null);

  /** Stands in for the code that a front end has evaluated or dropped on its own. */
  public interface Folding {
    /** The tests that have no step in some call that gets to them. */
    Set<Span> tests();

    /** Whether it is worth a warning that the test keeps all runs from the statement. */
    boolean matters(Span test, Span dead);

    /** Warnings about statements that were dropped as unreachable, and about unread secrets. */
    List<SourceDiagnostic> warnings();

    /** The same problem, with these public variables starting at any value that is seen. */
    Problem withInputs(List<Variable> inputs);

    /** Whether the source reads a defaulted variable, although perhaps no step does. */
    boolean reads(Variable variable);

    /** The statements that give a secret a constant before anything reads it, with its name. */
    Map<Span, String> overwrittenSecrets();

    /** Whether the source stores a secret input in it, although perhaps no step does. */
    boolean holdsInput(Variable variable);

    /**
     * Each of the problem's warnings of a possible data race, with the variables that it is about.
     */
    Map<SourceDiagnostic, List<Variable>> races();
  }
}
