package dev.hyna.analysis.baseline;

import dev.hyna.analysis.Failure;
import dev.hyna.analysis.Report;
import dev.hyna.check.Violation;
import dev.hyna.explain.Explanation;
import dev.hyna.explain.Wording;
import dev.hyna.frontend.model.JsonValue;
import dev.hyna.policy.Problem;
import dev.hyna.program.Variable;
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
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * An earlier JSON report, whose findings and warnings no longer fail a build.
 *
 * <p>Nothing here rests on a line number. An entry of the baseline excuses one result of the same
 * file that breaks the same rule at a statement with the same text. Since a rule gets only one
 * finding, other leaks could hide behind a known one. The file passes only where they are ruled
 * out.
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

  /**
   * What a finding says of the {@link LeakingCode} behind it. Older reports have no digest and no
   * statements, and only their message tells which secret leaked.
   */
  private record Recorded(@Nullable String digest, List<String> statements, String message) {}

  private final IdentityHashMap<Entry, Recorded> leaks = new IdentityHashMap<>();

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
        Entry entry = entry(finding, RULE);
        entries.add(entry);
        List<String> statements = new ArrayList<>();
        for (JsonValue statement : finding.itemsOf("statements")) {
          statements.add(statement.string());
        }
        leaks.put(
            entry,
            new Recorded(
                text(finding, "digest"),
                statements,
                Objects.requireNonNullElse(text(finding, "message"), "")));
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
  public static String fingerprint(@Nullable Span span) {
    return hash(span == null ? "" : span.text().replaceAll("\\s", ""));
  }

  public static String hash(String text) {
    return Long.toHexString(
        UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8)).getLeastSignificantBits());
  }

  /**
   * The report, with what this baseline has of it marked as {@link Report#known}. It gains the
   * findings that the known ones hid, and a reason where some may be hidden still.
   *
   * @param check checks a variant of the report's program, under the same options
   */
  public Report mark(Report report, Function<Problem, Report> check) {
    List<Entry> unused = new ArrayList<>(entriesFor(path(report.file())));
    Set<Object> known = Collections.newSetFromMap(new IdentityHashMap<>());
    List<Explanation> findings = new ArrayList<>(report.findings());
    Set<String> doubts = new LinkedHashSet<>();
    Iterator<LeakingCode> behind = LeakingCode.of(report).iterator();
    for (Explanation finding : report.findings()) {
      LeakingCode code = behind.next();
      Violation violation = finding.violation();
      Recorded recorded =
          leaks.get(
              take(
                  unused,
                  finding.location(),
                  violation.policy().name(),
                  violation.node().name(),
                  violation.part() == null ? null : violation.part().text(),
                  finding.cause() == null ? null : finding.cause().id()));
      if (recorded != null) {
        known.add(finding);
        lookBehind(finding, code, recorded, check, findings, doubts);
      }
    }
    for (SourceDiagnostic warning : report.diagnostics()) {
      if (warning.severity() == SourceDiagnostic.Severity.WARNING
          && take(unused, warning.span(), warning.code().id()) != null) {
        known.add(warning);
      }
    }
    for (SourceDiagnostic caveat : report.caveats()) {
      if (take(unused, null, caveat.code().id(), caveat.message()) != null) {
        known.add(caveat);
      }
    }
    String reason = report.reason();
    if (reason != null && take(unused, null, report.verdict().word(), reason) != null) {
      known.add(reason);
    }
    if (!doubts.isEmpty()) {
      reason =
          (reason == null ? "" : reason + "; ")
              + String.join("; ", doubts)
              + "; if that is accepted, write the baseline again";
    }
    return report.against(known, findings, reason);
  }

  /** Adds the finding that a known one hides, or else why there may be one. */
  private static void lookBehind(
      Explanation finding,
      LeakingCode code,
      Recorded recorded,
      Function<Problem, Report> check,
      List<Explanation> findings,
      Set<String> doubts) {
    List<String> unused = new ArrayList<>(recorded.statements());
    Set<LeakingCode.Statement> old = new HashSet<>();
    for (LeakingCode.Statement statement : code.statements()) {
      if (recorded.digest() == null
          ? statement.span().equals(finding.sink())
          : unused.remove(statement.fingerprint())) {
        old.add(statement);
      }
    }
    Span place = finding.location();
    String leak = "the known leak" + (place == null ? "" : " at line " + place.line());
    Problem rest = code.without(old);
    Report others = rest == null ? null : check.apply(rest);
    if (others != null && !others.findings().isEmpty()) {
      others
          .findings()
          .forEach(hidden -> findings.add(hidden.withNote("This leaves out " + leak + ".")));
    } else if (others != null && others.verdict() != Report.Status.HOLDS) {
      doubts.add(leak + " may hide another, for which the search did not finish");
    } else if (recorded.digest() != null) {
      if (!recorded.digest().equals(code.digest(old))) {
        doubts.add("the code behind " + leak + " has changed, so it may leak more");
      }
    } else {
      List<Variable> secrets = code.secrets(old);
      if (secrets == null
          || !secrets.stream()
              .allMatch(secret -> recorded.message().contains(Wording.code(secret)))) {
        doubts.add("the baseline is too old to tell whether " + leak + " has grown");
      }
    }
  }

  private static @Nullable Entry take(
      List<Entry> unused, @Nullable Span span, @Nullable String... rule) {
    int position = unused.indexOf(new Entry(Arrays.asList(rule), fingerprint(span)));
    if (position < 0) {
      position = unused.indexOf(new Entry(Arrays.asList(rule), null));
    }
    return position < 0 ? null : unused.remove(position);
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
