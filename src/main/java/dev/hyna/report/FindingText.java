package dev.hyna.report;

import dev.hyna.check.Violation;
import dev.hyna.explain.Explanation;
import dev.hyna.explain.Wording;
import dev.hyna.policy.Part;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.program.Action;
import dev.hyna.program.Program;
import dev.hyna.source.Label;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** One finding: headline, excerpt, story, runs, words and help. */
final class FindingText {
  private FindingText() {}

  static void write(Page page, Explanation finding) throws IOException {
    page.headline(
        Style.Ink.BAD, "violation[" + ResultCode.of(finding).id() + "]", finding.message());
    List<Label> labels = numbered(finding);
    labels.addAll(finding.rule());
    Excerpt.write(page, Style.Ink.BAD, DiagnosticText.marks(finding.location(), labels));
    for (String sentence : finding.story()) {
      page.paragraph("  - ", sentence);
    }
    page.line("");
    legend(page, finding);
    RunsText.write(page, finding);
    words(page, finding);
    page.paragraph("  help: ", finding.help());
    page.line("");
  }

  /** An excerpt goes by lines, so a flow of more than two steps is numbered from source to sink. */
  private static List<Label> numbered(Explanation finding) {
    List<Label> labels = new ArrayList<>(finding.flow());
    int length = labels.stream().map(Label::span).toList().indexOf(finding.sink()) + 1;
    for (int i = 0; i < length && length > 2 && finding.source() != null; i++) {
      labels.set(i, new Label(labels.get(i).span(), "(" + (i + 1) + ") " + labels.get(i).text()));
    }
    return labels;
  }

  /**
   * Findings whose sink has been shown already, in one line for all that differ only in their rule.
   */
  static List<String> briefly(List<Explanation> findings, PolicyAutomaton shown) {
    Map<String, Set<String>> rules = new LinkedHashMap<>();
    for (Explanation finding : findings) {
      Violation violation = finding.violation();
      List<Action> history = violation.history();
      String where =
          " in node "
              + Wording.code(violation.node().name())
              + (violation.policy().name().equals(shown.name())
                  ? ""
                  : " of policy " + Wording.code(violation.policy()))
              + (history.isEmpty() ? "" : " after " + Wording.sequence(history, history.size()))
              + " ["
              + ResultCode.of(finding).id()
              + "]";
      Part part = violation.part();
      rules
          .computeIfAbsent(where, unused -> new LinkedHashSet<>())
          .add(Wording.code(part == null ? "actions deterministic" : part.text()));
    }
    List<String> lines = new ArrayList<>();
    rules.forEach(
        (where, broken) ->
            lines.add(Wording.list(broken) + (broken.size() == 1 ? " fails" : " fail") + where));
    return lines;
  }

  /** Whether actions or nodes play a part; if not, the whole run is one slice and none is named. */
  static boolean hasSlices(Explanation finding) {
    Violation violation = finding.violation();
    return !violation.history().isEmpty()
        || !violation.closer().isEnd()
        || violation.part() == null
        || violation.policy().nodes().size() > 1;
  }

  /** Defines the words that these findings use. */
  static void terms(Page page, List<Explanation> findings, Program.Form form) throws IOException {
    if (findings.isEmpty()) {
      return;
    }
    StringJoiner terms = new StringJoiner(" ");
    terms.add(
        "The observer sees each output and each change of a variable that a rule names, but not when it happens.");
    if (findings.stream().anyMatch(finding -> finding.source() != null)) {
      terms.add("A secret comes in at the source and becomes visible at the sink.");
    }
    if (findings.stream().anyMatch(FindingText::hasSlices)) {
      terms.add(
          "An action is a public event"
              + (form == Program.Form.CODE
                  ? ": a read of a public variable, an emit or a declassify"
                  : "")
              + ". A slice is the stretch between two actions, and runs are compared slice by slice.");
    }
    if (findings.stream().anyMatch(finding -> finding.violation().node().span() != null)) {
      terms.add("A node is a state of the policy, with the rule that is in force there.");
    } else if (findings.get(0).violation().policy().name().equals("default")) {
      terms.add(
          "The default policy applies where none is given: nothing public may depend on secrets or on the schedule.");
    }
    page.paragraph("terms: ", terms.toString());
    page.line("");
  }

  private static void legend(Page page, Explanation finding) throws IOException {
    int runs = finding.runs().size();
    if (runs == 0) {
      return;
    }
    page.paragraph(
        "  ",
        (runs == 1
            ? "The run that shows it."
            : "The runs that show it (* where they differ, - for a step not taken)."));
  }

  private static void words(Page page, Explanation finding) throws IOException {
    boolean any = false;
    for (Explanation.ShownRun run : finding.runs()) {
      for (Explanation.Word word : run.words()) {
        if (!any) {
          page.paragraph(
              "  ",
              "What the observer sees"
                  + (hasSlices(finding) ? " in slice " + finding.violation().history().size() : "")
                  + (finding.differingLetter() == Explanation.NONE
                      ? ":"
                      : ", with the first difference in >> <<:"));
          any = true;
        }
        word(page, run.name(), word, finding.differingLetter());
      }
    }
    if (any) {
      page.line("");
    }
  }

  /** The first differing letter stands in angle brackets, and so does the lack of one. */
  private static void word(Page page, String run, Explanation.Word word, int differing)
      throws IOException {
    List<Object> letters = new ArrayList<>(word.letters());
    if (differing >= letters.size()) {
      letters.add(letters.isEmpty() ? ">>nothing<<" : ">>nothing more<<");
    } else if (differing != Explanation.NONE) {
      letters.set(differing, ">>" + letters.get(differing) + "<<");
    }
    String text =
        letters.isEmpty()
            ? "nothing"
            : page.style().verbose()
                ? letters.stream().map(Object::toString).collect(Collectors.joining(", "))
                : Wording.sequence(letters, differing);
    page.paragraph("    ", word.track() + " in run " + run + ":  " + text);
  }
}
