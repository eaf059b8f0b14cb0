package dev.hyna.frontend.java;

import com.github.javaparser.ast.body.CallableDeclaration;
import com.github.javaparser.ast.expr.MethodCallExpr;
import dev.hyna.frontend.hyn.syntax.HynError;
import dev.hyna.frontend.java.code.Routines;
import dev.hyna.frontend.java.types.JavaCode;
import dev.hyna.frontend.java.types.MethodInfo;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.Span;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The policy of a Java program that has none of its own. */
final class DefaultPolicy {
  private DefaultPolicy() {}

  /**
   * If nothing is observed, this warns where the source has sinks that no run reaches, and
   * otherwise refuses.
   */
  static PolicyAutomaton of(
      Observer observer, Program program, Routines routines, List<SourceDiagnostic> warnings) {
    MethodInfo entry = routines.entry();
    PolicyAutomaton usual = PolicyAutomaton.defaultFor(program);
    String domain = observer.domain();
    if (domain == null && observer.clearance() != null) {
      // A level that sees nothing passes.
      return usual;
    }
    if (usual.initial().parts().isEmpty()
        && program.steps().stream()
            .noneMatch(step -> step.acts() && domain == null && !isParameter(step, entry))) {
      Set<String> called =
          routines
              .table()
              .nodes(MethodCallExpr.class)
              .map(MethodCallExpr::getNameAsString)
              .collect(Collectors.toSet());
      boolean hasSink =
          !observer.labels().sinks().isEmpty()
              || Stream.of("print", "println", "emit", "declassify").anyMatch(called::contains);
      boolean hasSecret =
          !observer.labels().sources().isEmpty()
              || called.stream().anyMatch(name -> name.startsWith("secret"));
      if (domain == null && !(hasSink && hasSecret)) {
        throw new Refusal(
            HynError.NOTHING_TO_CHECK,
            "there is nothing to check: `"
                + entry
                + "` reaches no print and no action, and no field is public",
            routines.home(),
            "say what the observer sees: print a value, label a field or the method @Public, or give a RIFL file with --rifl");
      }
      warnings.add(
          SourceDiagnostic.warning(
                  JavaCode.JAVA_UNOBSERVED,
                  "`"
                      + entry
                      + "` reaches nothing that "
                      + (domain == null ? "the observer" : "`" + domain + "`")
                      + " sees",
                  routines.home())
              .withHelp(
                  "check that this is the method that you mean, or choose another with --entry"));
    }
    return domain == null ? usual : new PolicyAutomaton(domain, true, usual.nodes(), null);
  }

  private static boolean isParameter(Step step, MethodInfo entry) {
    Span span = step.origin().span();
    return ((CallableDeclaration<?>) Objects.requireNonNull(entry.node()))
        .getParameters().stream().map(entry.owner()::span).anyMatch(span::equals);
  }
}
