package dev.hyna.repair;

import dev.hyna.analysis.Report;
import dev.hyna.policy.Problem;
import dev.hyna.source.VerbatimText;
import java.util.Comparator;
import java.util.List;

/**
 * A program after some edits, and its check.
 *
 * @param progress how many of the edits changed the findings
 * @param size as {@link Repair#size}
 */
record Candidate(VerbatimText source, Report report, List<Edit> edits, int progress, int size) {
  static final Comparator<Candidate> SMALLEST =
      Comparator.comparingInt(Candidate::size)
          .thenComparingInt(it -> it.edits().size())
          .thenComparing(it -> it.edits().get(0).technique());

  boolean is(Report.Status verdict) {
    return report.verdict() == verdict;
  }

  /** The problems of several observers differ only in their labels. */
  Problem problem() {
    return report.problems().get(0);
  }

  int findings() {
    return report.findings().size();
  }

  Suspects suspects() {
    return new Suspects(source, problem().program(), report.findings());
  }

  /** What was done, as an order that begins in lower case. */
  String clauses() {
    List<String> clauses = edits.stream().map(Edit::clause).distinct().toList();
    return String.join(clauses.size() > 2 ? "; " : ", and ", clauses);
  }
}
