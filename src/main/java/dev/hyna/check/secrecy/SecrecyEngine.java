package dev.hyna.check.secrecy;

import dev.hyna.check.CheckOptions;
import dev.hyna.check.Engine;
import dev.hyna.check.Evidence;
import dev.hyna.check.Property;
import dev.hyna.check.Question;
import dev.hyna.check.Scope;
import dev.hyna.check.Statistics;
import dev.hyna.check.Violation;
import dev.hyna.check.view.ViewedProgram;
import dev.hyna.check.view.Viewer;
import dev.hyna.policy.ActionPattern;
import dev.hyna.policy.Definition;
import dev.hyna.policy.Formula;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.program.Action;
import dev.hyna.program.Program;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Decides each {@link Property.Secrecy} by the procedure of its definition. */
public final class SecrecyEngine implements Engine {
  /** The other engines, which give the first violation of a policy, or null if it holds. */
  public interface Determinisms {
    @Nullable Violation refute(
        Program program, PolicyAutomaton policy, CheckOptions options, Budget budget);
  }

  private final Determinisms determinisms;

  public SecrecyEngine(Determinisms determinisms) {
    this.determinisms = determinisms;
  }

  @Override
  public boolean handles(Property property) {
    return property instanceof Property.Secrecy;
  }

  /** All parts of a policy that name one built-in have one observer, and at most one finding. */
  @Override
  public void decide(Question question, Budget budget, Evidence evidence) {
    Set<List<Object>> asked = new HashSet<>();
    for (Property property : question.properties()) {
      Formula.Secrecy secrecy =
          Objects.requireNonNull(Objects.requireNonNull(property.part()).secrecy());
      if (evidence.isEnough() || !asked.add(List.of(property.policy(), secrecy.definition()))) {
        continue;
      }
      try {
        Violation violation = refute(question, property, secrecy, budget, evidence);
        if (violation != null && !isInScope(violation, question.scope())) {
          evidence.undecided(
              property.policy(),
              "`"
                  + secrecy.definition().id()
                  + "` fails after other actions, and cannot be limited to these");
        } else if (violation != null) {
          evidence.violated(violation);
        }
      } catch (GaveUp e) {
        if (e.isFinal()) {
          throw e;
        }
        evidence.undecided(property.policy(), e.reason());
      }
    }
  }

  private static boolean isInScope(Violation violation, Scope scope) {
    List<ActionPattern> patterns = scope.history();
    return patterns.size() <= violation.history().size()
        && IntStream.range(0, patterns.size())
            .allMatch(i -> patterns.get(i).matches(violation.history().get(i)));
  }

  private @Nullable Violation refute(
      Question question,
      Property property,
      Formula.Secrecy secrecy,
      Budget budget,
      Evidence evidence) {
    Program program = question.program();
    Definition definition = secrecy.definition();
    CheckOptions options = question.options();
    SourceDiagnostic misfit = Applicability.error(program, definition);
    if (misfit != null) {
      throw new GaveUp(GaveUp.Why.UNSUPPORTED, misfit.message());
    }
    if (definition.comparesViews()) {

      Viewer viewer = new Viewer(property.policy(), definition);
      ViewedProgram viewed =
          new ViewedProgram(program, viewer, options.scheduling(), options.reduce(), budget);
      return new ViewDecider(viewed, budget, evidence::explored).refute();
    }
    evidence.explored(new Statistics(definition.id(), BigInteger.ZERO, 0));
    VariantChecker checker = new VariantChecker(determinisms, options.engine(), options.reduce());
    DefinitionBreach refuted =
        program.steps().isEmpty()
            ? null
            : switch (definition) {
              case TYPES -> new TypeSystem(program, budget).rejection();
              case MONITOR -> new FlowMonitor(program).stoppedRun(checker, budget);
              case FINAL -> FinalValues.refute(program, secrecy.tracks(), checker, budget);
              case DELIMITED -> DelimitedRelease.refute(program, checker, budget);
              default -> throw new IllegalArgumentException(definition + " is no part of its own");
            };
    if (refuted == null) {
      return null;
    }
    List<Violation.Witness> runs = new ArrayList<>();
    refuted
        .runs()
        .forEach(run -> runs.add(new Violation.Witness(runs.isEmpty() ? "p" : "q", run.run())));
    return new Violation(property, List.of(), Action.END, runs, refuted.leak());
  }
}
