package dev.hyna.report;

import dev.hyna.analysis.Report;
import dev.hyna.check.Statistics;
import dev.hyna.check.Warning;
import dev.hyna.check.secrecy.TypeSystem;
import dev.hyna.explain.Explanation;
import dev.hyna.explain.FormText;
import dev.hyna.explain.Wording;
import dev.hyna.policy.Definition;
import dev.hyna.policy.Formula;
import dev.hyna.policy.Hypernode;
import dev.hyna.policy.Part;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.source.Label;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The sentences that sum a report up, the same in every format. They are not yet escaped for any.
 */
public final class Verdicts {
  private static final int MOST_NODES = 8;

  private Verdicts() {}

  /** A finding as one error, for formats that have the same shape for all that they report. */
  public static SourceDiagnostic asDiagnostic(Explanation finding, List<String> sentences) {
    String message =
        finding.message()
            + sentences.stream().map(sentence -> "\n" + sentence).collect(Collectors.joining());
    List<Label> labels =
        Stream.concat(finding.flow().stream(), finding.rule().stream()).distinct().toList();
    return new SourceDiagnostic(
        SourceDiagnostic.Severity.ERROR,
        ResultCode.of(finding),
        message,
        finding.location(),
        labels,
        finding.help());
  }

  /** A check that gave up, in the same shape. Without this, it would look like a proof. */
  public static SourceDiagnostic asDiagnostic(String reason, boolean hasFindings) {
    String opening = hasFindings ? "there may be more findings: " : "neither proved nor refuted: ";
    return SourceDiagnostic.warning(ResultCode.UNKNOWN, opening + reason, null);
  }

  /** What the verdict is about, in one line that follows the verdict's name. */
  public static String summary(Report report) {
    String subject =
        report.problems().isEmpty()
            ? report.file()
            : FormText.of(report.problems().get(0).program()).subject(report.file());
    return switch (report.verdict()) {
      case HOLDS -> subject + " keeps " + policies(report, Report.Status.HOLDS) + counts(report);
      case VIOLATED ->
          subject + " breaks " + policies(report, Report.Status.VIOLATED) + counts(report);
      case UNKNOWN -> subject + " was neither proved nor refuted" + counts(report);
      case ERROR -> report.file() + " was not checked (" + errors(report) + ")";
      case INTERNAL_ERROR -> report.file() + " has no verdict, because of a fault in Hyna itself";
    };
  }

  private static String known(Report report) {
    int known = report.findings().size() - report.newFindings().size();
    return known == 0 ? "" : ", " + known + " in the baseline";
  }

  private static String counts(Report report) {
    StringJoiner counts = new StringJoiner(", ", " (", ")").setEmptyValue("");
    if (!report.findings().isEmpty()) {
      counts.add(Wording.count(report.findings().size(), "finding") + known(report));
    }
    if (!report.diagnostics().isEmpty()) {
      counts.add(Wording.count(report.diagnostics().size(), "warning"));
    }
    return counts.toString();
  }

  /** Names the file to mend where that is another one, such as a policy or a later run. */
  private static String errors(Report report) {
    List<String> files =
        report.diagnostics().stream()
            .filter(diagnostic -> diagnostic.severity() == SourceDiagnostic.Severity.ERROR)
            .map(SourceDiagnostic::span)
            .map(span -> span == null ? report.file() : span.file().name())
            .toList();
    boolean inOneOther = Set.copyOf(files).size() == 1 && !files.contains(report.file());
    return Wording.count(files.size(), "error") + (inOneOther ? " in " + files.get(0) : "");
  }

  /** What was proved, within which limits and over how much; or why the answer is incomplete. */
  public static List<String> details(Report report) {
    List<String> details = new ArrayList<>();
    if (report.reason() != null) {
      details.add(
          (report.verdict() == Report.Status.VIOLATED ? "There may be more findings: " : "Reason: ")
              + report.reason());
    }
    if (report.verdict() == Report.Status.HOLDS) {
      report.policies().forEach(status -> proved(report, status.policy(), details));
      meanings(report, details);
      releases(report, details);
      limits(report, details);
    } else if (report.policies().size() > 1) {
      for (Report.Status verdict : List.of(Report.Status.HOLDS, Report.Status.UNKNOWN)) {
        if (report.policies().stream().anyMatch(status -> status.verdict() == verdict)) {
          details.add(
              (verdict == Report.Status.HOLDS ? "Proved: " : "Undecided: ")
                  + policies(report, verdict)
                  + ".");
        }
      }
    }
    return details.stream().distinct().toList();
  }

  private static void proved(Report report, PolicyAutomaton policy, List<String> details) {
    boolean alone = report.policies().size() == 1;
    if (!policy.isWritten()) {
      Definition definition =
          Objects.requireNonNullElse(policy.definition(), Definition.NONINTERFERENCE);
      List<String> watched = policy.tracks().stream().map(Wording::code).toList();
      if (alone && definition == Definition.NONINTERFERENCE) {
        details.add(
            watched.isEmpty()
                ? "There is no public variable to watch, and no run prints anything."
                : "The observer sees " + Wording.list(watched) + ".");
      }
      details.add("Proved: " + definition.promise() + ".");
      if (alone && definition == Definition.TYPES) {
        String labels =
            new TypeSystem(report.problems().get(0).program(), Budget.unlimited()).inferredLabels();
        details.addAll(labels.isEmpty() ? List.of() : List.of("Inferred labels: " + labels + "."));
      }
      return;
    }
    String owner = alone ? "" : " of policy " + policy.name();
    List<Hypernode> nodes = policy.nodes();
    for (Hypernode node : nodes.subList(0, Math.min(nodes.size(), MOST_NODES))) {
      List<Part> parts = node.parts().stream().filter(part -> !part.isTrivial()).toList();
      if (parts.isEmpty()) {
        details.add("Node " + node.name() + owner + " demands nothing.");
      } else if (isUnreached(report, node)) {
        details.add("No run enters node " + node.name() + owner + ".");
      } else {
        details.add("Proved in node " + node.name() + owner + ": " + Wording.list(parts) + ".");
      }
    }
    if (nodes.size() > MOST_NODES) {
      details.add(
          "Proved likewise in "
              + Wording.count(nodes.size() - MOST_NODES, "more node")
              + owner
              + ".");
    }
    if (policy.actionsDeterministic()) {
      details.add("Proved in every node" + owner + ": actions deterministic.");
    }
  }

  private static boolean isUnreached(Report report, Hypernode node) {
    return report.diagnostics().stream()
        .anyMatch(
            warning ->
                warning.code() == Warning.UNREACHED_NODE
                    && Objects.equals(warning.span(), node.span()));
  }

  /** What the determinisms that were proved say, for a reader who has not met them. */
  private static void meanings(Report report, List<String> details) {
    Set<Formula.Form> forms = EnumSet.noneOf(Formula.Form.class);
    report.policies().stream()
        .map(Report.PolicyStatus::policy)
        .filter(PolicyAutomaton::isWritten)
        .flatMap(policy -> policy.nodes().stream())
        .filter(node -> !isUnreached(report, node))
        .flatMap(node -> node.parts().stream())
        .map(Part::determinism)
        .filter(Objects::nonNull)
        .forEach(determinism -> forms.add(determinism.form()));
    if (forms.isEmpty()) {
      return;
    }
    String exception =
        forms.equals(EnumSet.of(Formula.Form.STRICT))
            ? ""
            : forms.contains(Formula.Form.OD)
                ? ", though under `od` a run may stop partway"
                : ", though one that hangs or crashes may stop partway";
    details.add("So runs with the same actions show the same values there" + exception + ".");
  }

  /** A pass is only as good as what the program was allowed to give away. */
  private static void releases(Report report, List<String> details) {
    List<Integer> lines =
        report.problems().stream()
            .flatMap(problem -> problem.program().steps().stream())
            .filter(step -> step.effects().stream().anyMatch(Verdicts::releasesAVariable))
            .map(step -> step.origin().span().line())
            .distinct()
            .sorted()
            .toList();
    if (!lines.isEmpty()) {
      details.add(
          "What is released at " + Wording.lines(lines) + " is taken as known from then on.");
    }
  }

  private static boolean releasesAVariable(Effect effect) {
    return effect instanceof Effect.Emit emit
        && emit.released()
        && emit.value() != null
        && !(emit.value() instanceof Expr.Constant);
  }

  private static void limits(Report report, List<String> details) {
    String covered = FormText.of(report.problems().get(0).program()).covered;
    boolean written = report.policies().stream().anyMatch(status -> status.policy().isWritten());
    Statistics figures = report.statistics();
    details.add(
        "This covers "
            + covered
            + ((figures.worlds().signum() == 0
                    ? ""
                    : ": "
                        + Wording.count(
                            figures.worlds(),
                            figures.engine().equals(Statistics.TERMS) ? "symbolic state" : "world")
                        + (written ? " and " + Wording.count(figures.slices(), "slice") : ""))
                + " ("
                + figures.engine()
                + " engine)."));
    report.caveats().forEach(caveat -> details.add(caveat.message()));
  }

  private static String policies(Report report, Report.Status verdict) {
    List<PolicyAutomaton> policies =
        report.policies().stream()
            .filter(status -> status.verdict() == verdict)
            .map(Report.PolicyStatus::policy)
            .toList();
    if (policies.size() == 1
        && !policies.get(0).isWritten()
        && policies.get(0).name().equals("default")) {
      return "the default policy";
    }
    return policies.isEmpty() || (policies.size() == 1 && policies.get(0).name().equals("policy"))
        ? "its policy"
        : (policies.size() == 1 ? "policy " : "policies ") + Wording.list(policies);
  }
}
