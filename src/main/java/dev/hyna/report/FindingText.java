package dev.hyna.report;

import dev.hyna.check.Violation;
import dev.hyna.explain.Explanation;
import dev.hyna.explain.Wording;
import dev.hyna.source.Label;
import java.util.ArrayList;
import java.util.List;

/**
 * One finding as text. It has a headline, the excerpt, what each run shows, the key steps of the
 * schedule and a line of help. A verbose style adds every label, the story and every step.
 */
final class FindingText {
  /** Of a longer flow, a short report keeps the two ends. */
  private static final int MOST_HOPS = 6;

  private FindingText() {}

  static void write(Page page, Explanation finding) {
    boolean verbose = page.style().verbose();
    page.headline(
        Style.Ink.BAD, "violation[" + ResultCode.of(finding).id() + "]", finding.message());
    Excerpt.write(page, Style.Ink.BAD, finding.location(), labels(finding, verbose));
    for (String sentence : verbose ? finding.story() : finding.observations()) {
      page.paragraph(verbose ? "  - " : "  ", sentence);
    }
    if (verbose && !finding.runs().isEmpty()) {
      page.line("");
      page.paragraph(
          "  ", "The runs (* where they differ, > where that shows, - for a step not taken):");
      RunTable.writeAll(page, finding);
    } else if (Explanation.areInterleaved(finding.runs())) {
      page.line("");
      page.paragraph("  ", "The steps that matter, in order (* differs, > shows it, - not taken):");
      RunTable.writeKeySteps(page, finding);
    }
    page.paragraph("  help: ", finding.help());
    page.line("");
  }

  /** An excerpt goes by lines, so a flow of more than two steps is numbered from source to sink. */
  private static List<Label> labels(Explanation finding, boolean verbose) {
    List<Label> flow = finding.flow();
    int length =
        finding.cause() == null || finding.sink() == null
            ? flow.size()
            : flow.stream().map(Label::span).toList().indexOf(finding.sink()) + 1;
    boolean numbered = length > 2 && finding.source() != null;
    List<Label> labels = new ArrayList<>();
    for (int i = 0; i < flow.size(); i++) {
      Label label = flow.get(i);
      int skipped = verbose ? 0 : Math.max(0, length - MOST_HOPS);
      int intoGap = i - MOST_HOPS / 2;
      if (i >= length ? verbose : intoGap < 0 || intoGap >= skipped) {
        String gap =
            skipped > 0 && intoGap == skipped
                ? "after " + Wording.count(skipped, "more step") + ", "
                : "";
        labels.add(
            numbered && i < length
                ? new Label(label.span(), "(" + (labels.size() + 1) + ") " + gap + label.text())
                : label);
      }
    }
    labels.addAll(finding.rule());
    return labels;
  }

  /** Whether the user wrote the policy, and actions or nodes play a part in the violation. */
  static boolean hasSlices(Violation violation) {
    return violation.policy().isWritten()
        && (!violation.history().isEmpty()
            || !violation.closer().isEnd()
            || violation.part() == null
            || violation.policy().nodes().size() > 1);
  }

  /** Defines the words that a verbose report uses for these findings. */
  static void writeTerms(Page page, List<Violation> violations) {
    page.paragraph(
        "terms: ",
        "The observer sees each output and each change of a watched variable, but not when it happens."
            + " A secret comes in at the source and becomes visible at the sink."
            + " An action is a public event, such as a read of a public variable, an emit or a declassify."
            + (violations.stream().anyMatch(FindingText::hasSlices)
                ? " A slice is the stretch between two actions, and runs are compared slice by slice."
                : "")
            + (violations.stream().anyMatch(violation -> violation.policy().isWritten())
                ? " A node is a state of the policy, with the rule that is in force there."
                : ""));
    page.line("");
  }
}
