package dev.hyna.report.machine;

import dev.hyna.analysis.Failure;
import dev.hyna.analysis.Report;
import dev.hyna.explain.Explanation;
import dev.hyna.frontend.model.JsonValue;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.SourceFile;
import dev.hyna.source.Span;
import dev.hyna.work.Budget;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * An earlier JSON report, whose findings and warnings no longer fail a build.
 *
 * <p>Nothing here rests on a line number. An entry of the baseline excuses one result of the same
 * file that breaks the same rule at a statement with the same text.
 */
public final class Baseline {
  private static final List<String> RULE = List.of("policy", "node", "formula", "cause");

  /** The first release wrote no fingerprints, so an entry without one fits any statement. */
  private record Entry(List<@Nullable String> rule, @Nullable String fingerprint) {
    Entry {
      // A formula may be laid out anew, and a reason may name a line.
      rule =
          rule.stream()
              .map(text -> text == null ? "" : text.replaceAll("\\blines? \\d+|\\s", ""))
              .toList();
    }
  }

  /** The entries of each file, by the names in its path. */
  private final Map<List<String>, List<Entry>> files = new HashMap<>();

  private final Set<List<String>> checked;

  /**
   * @param checked the names of all files that are checked now
   */
  public Baseline(SourceFile file, List<String> checked) throws InputException {
    this.checked = checked.stream().map(Baseline::path).collect(Collectors.toSet());
    JsonValue document = JsonValue.parse(file, Budget.unlimited());
    if (document.find("results") == null) {
      throw new InputException(
          SourceDiagnostic.error(
                  Failure.USAGE, "this is no report: it has no \"results\"", document.head())
              .withHelp("write a baseline with `hyna check --format json -o FILE`"));
    }
    document.get("version").number(1, 1);
    for (JsonValue result : document.itemsOf("results")) {
      List<Entry> entries =
          files.computeIfAbsent(path(result.get("file").string()), unused -> new ArrayList<>());
      for (JsonValue finding : result.itemsOf("findings")) {
        entries.add(entry(finding, RULE));
      }
      for (JsonValue diagnostic : result.itemsOf("diagnostics")) {
        entries.add(entry(diagnostic, List.of("code")));
      }
      for (JsonValue caveat : result.itemsOf("caveats")) {
        entries.add(entry(caveat, List.of("code", "message")));
      }
      entries.add(entry(result, List.of("verdict", "reason")));
    }
  }

  private static Entry entry(JsonValue object, List<String> names) throws InputException {
    List<@Nullable String> rule = new ArrayList<>();
    for (String name : names) {
      rule.add(text(object, name));
    }
    return new Entry(rule, text(object, "fingerprint"));
  }

  private static @Nullable String text(JsonValue object, String name) throws InputException {
    JsonValue value = object.find(name);
    return value == null ? null : value.string();
  }

  /** A hash of the text that is blamed, without its spaces. */
  static String fingerprint(@Nullable Span span) {
    String text = span == null ? "" : span.text().replaceAll("\\s", "");
    return Long.toHexString(
        UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8)).getLeastSignificantBits());
  }

  /** The report, with what this baseline has of it marked as {@link Report#known}. */
  public Report mark(Report report) {
    List<Entry> unused = new ArrayList<>(entriesFor(path(report.file())));
    Set<Object> known = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Explanation finding : report.findings()) {
      var violation = finding.violation();
      if (take(
          unused,
          finding.location(),
          violation.policy().name(),
          violation.node().name(),
          violation.part() == null ? null : violation.part().text(),
          finding.cause() == null ? null : finding.cause().id())) {
        known.add(finding);
      }
    }
    for (SourceDiagnostic warning : report.diagnostics()) {
      if (warning.severity() == SourceDiagnostic.Severity.WARNING
          && take(unused, warning.span(), warning.code().id())) {
        known.add(warning);
      }
    }
    for (SourceDiagnostic caveat : report.caveats()) {
      if (take(unused, null, caveat.code().id(), caveat.message())) {
        known.add(caveat);
      }
    }
    if (report.reason() != null && take(unused, null, report.verdict().word(), report.reason())) {
      known.add(report.reason());
    }
    return report.withKnown(known);
  }

  private static boolean take(List<Entry> unused, @Nullable Span span, @Nullable String... rule) {
    return unused.remove(new Entry(Arrays.asList(rule), fingerprint(span)))
        || unused.remove(new Entry(Arrays.asList(rule), null));
  }

  /**
   * The baseline may have been written in another folder. So where it lacks the path itself, the
   * one path with the longest common ending counts, unless a file that is checked now has a better
   * claim to it. A copy of a leaking file is thus new.
   */
  private List<Entry> entriesFor(List<String> path) {
    List<String> recorded = closest(path, files.keySet());
    return recorded != null && path.equals(closest(recorded, checked))
        ? files.getOrDefault(recorded, List.of())
        : List.of();
  }

  private static @Nullable List<String> closest(List<String> path, Set<List<String>> others) {
    if (others.contains(path)) {
      return path;
    }
    Set<List<String>> left = new HashSet<>(others);
    for (int length = 1; length <= path.size(); length++) {
      List<String> ending = path.subList(path.size() - length, path.size());
      left.removeIf(
          other ->
              other.size() < ending.size()
                  || !other.subList(other.size() - ending.size(), other.size()).equals(ending));
      if (left.size() == 1) {
        return left.iterator().next();
      }
    }
    return null;
  }

  private static List<String> path(String file) {
    return Arrays.stream(file.split("[/\\\\]+")).filter(name -> !name.equals(".")).toList();
  }
}
