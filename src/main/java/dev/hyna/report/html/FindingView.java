package dev.hyna.report.html;

import dev.hyna.check.Violation;
import dev.hyna.explain.Explanation;
import dev.hyna.policy.Part;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.report.Columns;
import dev.hyna.source.Label;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A finding, for the viewer.
 *
 * @param title a few words that set it apart from the file's other findings
 * @param policy its position among the result's policies
 * @param cut what was left out for the sake of size
 */
record FindingView(
    String title,
    String message,
    @Nullable String cause,
    int policy,
    int node,
    List<String> observations,
    List<String> story,
    List<Mark> flow,
    List<Mark> rule,
    String help,
    @Nullable TimelineView timeline,
    @Nullable String cut) {
  /** A place on the flow (source, between or sink), beside it (aside), or in the policy (rule). */
  record Mark(SpanView span, String kind, String text) {}

  static FindingView of(Explanation finding, List<PolicyAutomaton> policies, boolean withRuns) {
    Violation violation = finding.violation();
    Part part = violation.part();
    String demand =
        part == null
            ? "actions"
            : Columns.brief(
                part.builtInTrack() == null ? part.text() : part.builtInTrack().toString());
    boolean hasRuns = !finding.runs().isEmpty();
    return new FindingView(
        (policies.size() > 1 ? violation.policy() + ": " : "")
            + demand
            + (violation.policy().nodes().size() > 1 ? " in " + violation.node() : ""),
        finding.message(),
        finding.cause() == null ? null : finding.cause().id(),
        policies.indexOf(violation.policy()),
        violation.node().index(),
        finding.observations(),
        finding.story(),
        flow(finding),
        finding.rule().stream()
            .map(label -> new Mark(SpanView.of(label.span()), "rule", label.text()))
            .toList(),
        finding.help(),
        hasRuns && withRuns ? TimelineView.of(finding, policies) : null,
        hasRuns && !withRuns
            ? "With so many findings, the runs of this one are left out. The JSON report has them."
            : null);
  }

  private static List<Mark> flow(Explanation finding) {
    List<Mark> marks = new ArrayList<>();
    List<Span> spans = finding.flow().stream().map(Label::span).toList();
    int source = finding.source() == null ? -1 : spans.indexOf(finding.source());
    int sink = finding.sink() == null ? -1 : spans.lastIndexOf(finding.sink());
    for (Label label : finding.flow()) {
      int at = marks.size();
      String kind = at == sink ? "sink" : at == source ? "source" : at < sink ? "between" : "aside";
      marks.add(new Mark(SpanView.of(label.span()), kind, label.text()));
    }
    return marks;
  }
}
