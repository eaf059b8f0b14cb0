package dev.hyna.grading;

import dev.hyna.analysis.Report;
import dev.hyna.check.Violation;
import dev.hyna.explain.Explanation;
import dev.hyna.policy.Part;
import dev.hyna.policy.Track;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.SourceFile;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a file's comments say that checking it must give. docs/grading.md has their forms. */
public final class Expectations {
  private static final List<String> VERDICTS = List.of("holds", "violated", "unknown", "error");

  private final SourceFile file;
  private final List<String> verdicts;

  private Expectations(SourceFile file) {
    this.file = file;
    this.verdicts = after("expect");
  }

  public static Expectations of(SourceFile file) {
    return new Expectations(file);
  }

  /** Whether the file has an {@code // expect:} comment. */
  public boolean areStated() {
    return !verdicts.isEmpty();
  }

  /** The {@code .hna} file that the expectations are stated for, relative to this file, if any. */
  @Nullable String policyFile() {
    return after("policy").stream().filter(name -> name.endsWith(".hna")).findFirst().orElse(null);
  }

  /** A clause for each way in which the report differs; none where it is as expected. */
  public List<String> faults(Report report) {
    if (!areStated()) {
      return List.of("no `// expect:` comment says what the verdict should be");
    }
    List<String> expected = List.of(verdicts.get(0).split(" or ", -1));
    if (report.verdict() == Report.Status.INTERNAL_ERROR
        || !expected.contains(report.verdict().word())) {
      return List.of(
          VERDICTS.containsAll(expected)
              ? "expected "
                  + verdicts.get(0)
                  + ", got "
                  + report.verdict().word()
                  + Reasons.of(report).stream()
                      .findFirst()
                      .map(reason -> " (" + reason + ")")
                      .orElse("")
              : "`// expect: "
                  + verdicts.get(0)
                  + "` names no verdict: use "
                  + String.join(", ", VERDICTS));
    }
    List<String> faults = new ArrayList<>();
    compareFindings(report.findings(), faults);

    Set<Integer> markedSinks = marked("sink");
    Set<Integer> sinks = lines(report.findings().stream().map(Explanation::sink));
    if (!markedSinks.isEmpty() && !markedSinks.containsAll(sinks)) {
      faults.add("expected sinks on " + spell(markedSinks) + ", got " + spell(sinks));
    }

    Set<Integer> markedErrors = marked("error");
    Set<Integer> errors =
        lines(
            report.diagnostics().stream()
                .filter(one -> one.severity() == SourceDiagnostic.Severity.ERROR)
                .map(SourceDiagnostic::span));
    if (!markedErrors.isEmpty() && !markedErrors.equals(errors)) {
      faults.add("expected errors on " + spell(markedErrors) + ", got " + spell(errors));
    }

    for (String warning : after("warning")) {
      String code = words(warning).get(0);
      if (report.diagnostics().stream().noneMatch(one -> one.code().id().equals(code))) {
        faults.add("expected the warning " + code);
      }
    }
    return faults;
  }

  private void compareFindings(List<Explanation> findings, List<String> faults) {
    List<List<String>> wanted = after("finding").stream().map(Expectations::words).toList();
    List<List<String>> got = findings.stream().map(Expectations::words).toList();
    if (!wanted.isEmpty()
        && (!places(wanted).equals(places(got))
            || wanted.stream().anyMatch(one -> one.size() == 3 && !got.contains(one)))) {
      faults.add("expected the findings " + spell(wanted) + ", got " + spell(got));
    }
  }

  /** Node, track and cause, as far as the finding has them. */
  private static List<String> words(Explanation finding) {
    Violation violation = finding.violation();
    Part part = violation.part();
    Track track = part == null ? null : part.builtInTrack();
    List<String> words = new ArrayList<>(List.of(violation.node().name()));
    words.add(part == null ? "actions" : track == null ? "-" : track.toString());
    if (finding.cause() != null) {
      words.add(finding.cause().id());
    }
    return words;
  }

  private static List<String> words(String text) {
    return List.of(text.split("\\s+", -1));
  }

  private static Set<List<String>> places(List<List<String>> findings) {
    return findings.stream()
        .map(words -> words.subList(0, Math.min(2, words.size())))
        .collect(Collectors.toSet());
  }

  /** The rest of the line after each {@code // keyword: }. */
  private List<String> after(String keyword) {
    List<String> texts = new ArrayList<>();
    Matcher comment = Pattern.compile("// " + keyword + ": (.*)").matcher(file.text());
    while (comment.find()) {
      texts.add(comment.group(1).strip());
    }
    return texts;
  }

  private Set<Integer> marked(String word) {
    Set<Integer> lines = new TreeSet<>();
    for (int line = 1; line <= file.lineCount(); line++) {
      if (file.line(line).text().stripTrailing().endsWith("// " + word)) {
        lines.add(line);
      }
    }
    return lines;
  }

  /** A missing place counts as line 0, which no comment can mark. */
  private static Set<Integer> lines(Stream<@Nullable Span> spans) {
    return spans
        .map(span -> span == null ? 0 : span.line())
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static String spell(Set<Integer> lines) {
    return lines.isEmpty()
        ? "none"
        : lines.stream()
            .map(line -> line == 0 ? "no line" : "line " + line)
            .collect(Collectors.joining(", "));
  }

  private static String spell(List<List<String>> findings) {
    return findings.stream()
        .map(words -> String.join(" ", words))
        .collect(Collectors.joining(", ", "[", "]"));
  }
}
