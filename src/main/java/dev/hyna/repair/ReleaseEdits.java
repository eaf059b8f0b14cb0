package dev.hyna.repair;

import dev.hyna.explain.Explanation;
import dev.hyna.frontend.SourceStatement.Kind;
import dev.hyna.program.Effect;
import dev.hyna.program.Type;
import dev.hyna.source.Span;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Proposes where to put {@code declassify}, the narrowest place first. A value on the way to a sink
 * is computed from the values before it, and so tells no more than they do.
 */
final class ReleaseEdits {
  private static final String CONSTANT_OR_RELEASED =
      "(?s)\\d+|true|false|\"[^\"]*\"|.*declassify\\(.*";

  private static final Pattern INDEX = Pattern.compile("\\[([^\\[\\]]+)]");

  private final Suspects suspects;
  private final List<Edit> edits = new ArrayList<>();

  /** With levels, only the one whose policy fails gets the value; otherwise this is empty. */
  private final String level;

  private ReleaseEdits(Suspects suspects, Explanation finding) {
    this.suspects = suspects;
    this.level = suspects.isJava ? "" : finding.violation().policy().level();
  }

  static List<Edit> of(Suspects suspects, Explanation finding) {
    ReleaseEdits releases = new ReleaseEdits(suspects, finding);
    StatementNode sink = suspects.site(finding.sink());
    for (StatementNode site :
        suspects.flow(finding).stream()
            .flatMap(it -> it.inRoutine().stream())
            .distinct()
            .toList()) {
      Span value = site.statement.value();
      if (value != null && !site.is(Kind.METHOD)) {
        releases.release(value, site == sink ? releases.remainder(site) : "");
      }
      Span heading = site.heading();
      for (Matcher index = INDEX.matcher(heading.text()); index.find(); ) {
        releases.release(
            new Span(
                heading.file(), heading.start() + index.start(1), heading.start() + index.end(1)),
            "");
      }
    }
    return releases.edits;
  }

  /** An assignment wraps its value, and then only the remainder needs to be released. */
  private String remainder(StatementNode site) {
    for (Suspects.Access access : suspects.accesses) {
      if (!suspects.isJava
          && access.site() == site
          && site.span().text().contains(":=")
          && access.step().effects().size() == 1
          && access.step().effects().get(0) instanceof Effect.Assign assign) {
        Type target = assign.target().variable().type();
        Type value = assign.value().type();
        if (target.min().signum() == 0 && value.size().compareTo(target.size()) > 0) {
          return value.min().signum() >= 0
              ? " % " + target.size()
              : target.size().bitCount() == 1 ? " & " + target.size().subtract(BigInteger.ONE) : "";
        }
      }
    }
    return "";
  }

  private void release(Span value, String narrowing) {
    if (value.text().matches(CONSTANT_OR_RELEASED)) {
      return;
    }
    boolean isGrouped = !narrowing.isEmpty() && !value.text().matches("(?U)\\w+");
    String open = isGrouped ? "(" : "";
    String close = (isGrouped ? ")" : "") + narrowing;
    String quote = value.quoted(StatementNode.LONGEST_QUOTE);
    edits.add(
        suspects
            .patch()
            .insert(value.start(), name(value) + "(" + (level.isEmpty() ? "" : level + ", ") + open)
            .insert(value.end(), close + ")")
            .edit(
                Edit.Technique.RELEASE,
                "release `"
                    + open
                    + quote.substring(1, quote.length() - 1)
                    + close
                    + "`"
                    + (level.isEmpty() ? "" : " to " + level)));
  }

  private String name(Span anywhere) {
    if (!suspects.isJava) {
      return "declassify";
    }
    String text = anywhere.file().text();
    return text.contains("import dev.hyna.labels.*;")
            || text.contains("import dev.hyna.labels.Flow;")
        ? "Flow.declassify"
        : "dev.hyna.labels.Flow.declassify";
  }
}
