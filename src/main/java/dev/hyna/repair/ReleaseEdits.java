package dev.hyna.repair;

import dev.hyna.explain.Explanation;
import dev.hyna.frontend.SourceStatement.Kind;
import dev.hyna.program.Effect;
import dev.hyna.program.Type;
import dev.hyna.source.Span;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Proposes where to put {@code declassify}, the narrowest place first. A value on the way to a sink
 * is computed from the values before it, and so tells no more than they do.
 */
final class ReleaseEdits {
  private ReleaseEdits() {}

  static List<Edit> of(Suspects suspects, Explanation finding) {
    Set<Site> sites = new LinkedHashSet<>();
    for (Site site : suspects.flow(finding)) {
      sites.addAll(site.inRoutine());
    }
    List<Edit> edits = new ArrayList<>();
    for (Site site : sites) {
      Span value = site.statement.value();
      Span target = site.statement.target();
      if (value != null
          && !site.is(Kind.METHOD)
          && !value.text().matches("\\d+|true|false|\"[^\"]*\"")) {
        edits.add(
            release(
                suspects,
                value,
                site == suspects.site(finding.sink()) ? kept(suspects, site) : ""));
      }
      if (site.is(Kind.ASSIGNMENT) && target != null && target.text().endsWith("]")) {
        int open = target.start() + target.text().indexOf('[');
        edits.add(release(suspects, new Span(target.file(), open + 1, target.end() - 1), ""));
      }
    }
    edits.removeIf(edit -> edit.clause().contains("declassify("));
    return edits;
  }

  /** An assignment wraps its value, and then only the remainder needs to be released. */
  private static String kept(Suspects suspects, Site site) {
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

  private static Edit release(Suspects suspects, Span value, String narrowing) {
    boolean isGrouped = !narrowing.isEmpty() && !value.text().matches("(?U)\\w+");
    String call = suspects.isJava ? javaName(value) : "declassify";
    String open = isGrouped ? "(" : "";
    String close = (isGrouped ? ")" : "") + narrowing;
    String quote = Site.quote(value);
    return suspects
        .patch()
        .insert(value.start(), call + "(" + open)
        .insert(value.end(), close + ")")
        .edit(
            Edit.Technique.RELEASE,
            "release `" + open + quote.substring(1, quote.length() - 1) + close + "`");
  }

  private static String javaName(Span anywhere) {
    String text = anywhere.file().text();
    return text.contains("import dev.hyna.labels.*;")
            || text.contains("import dev.hyna.labels.Flow;")
        ? "Flow.declassify"
        : "dev.hyna.labels.Flow.declassify";
  }
}
