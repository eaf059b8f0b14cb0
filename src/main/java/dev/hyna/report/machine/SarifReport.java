package dev.hyna.report.machine;

import com.google.gson.stream.JsonWriter;
import dev.hyna.analysis.Report;
import dev.hyna.analysis.Version;
import dev.hyna.analysis.baseline.Baseline;
import dev.hyna.check.Violation;
import dev.hyna.explain.Explanation;
import dev.hyna.explain.StepText;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import dev.hyna.manual.Manual;
import dev.hyna.manual.ManualPage;
import dev.hyna.program.Cell;
import dev.hyna.report.Verdicts;
import dev.hyna.source.Label;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.Span;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The document of {@code --format sarif}: SARIF 2.1.0, with all that GitHub code scanning asks. */
public final class SarifReport {
  /** Code scanning shows no more steps for one result, so its runs share them. */
  private static final int MOST_STEPS = 1000;

  /** A finding, a diagnostic or an unknown verdict. SARIF has one shape for all three. */
  private record Result(
      SourceDiagnostic diagnostic, String file, @Nullable Explanation finding, boolean isKnown) {}

  private final JsonWriter json;
  private final SarifPlaces places;
  private final Map<String, Integer> occurrences = new HashMap<>();

  private SarifReport(JsonWriter json, Path root) {
    this.json = json;
    this.places = new SarifPlaces(json, root);
  }

  /** URIs are relative to the root. */
  public static String render(List<Report> reports, Path root) {
    return Json.document(json -> new SarifReport(json, root).log(reports));
  }

  private static List<Result> resultsOf(Report report) {
    List<Result> results = new ArrayList<>();
    for (Explanation finding : report.findings()) {
      results.add(
          new Result(
              Verdicts.asDiagnostic(finding, finding.story()),
              report.file(),
              finding,
              report.known().contains(finding)));
    }
    for (SourceDiagnostic complaint : report.complaints()) {
      results.add(new Result(complaint, report.file(), null, report.known().contains(complaint)));
    }
    if (report.reason() != null) {
      SourceDiagnostic unknown =
          Verdicts.asDiagnostic(report.reason(), !report.findings().isEmpty());
      results.add(
          new Result(unknown, report.file(), null, report.known().contains(report.reason())));
    }
    return results;
  }

  /**
   * One label for each place of a finding, the source first, so that the message can link to it.
   */
  private static Collection<Label> related(Result result) {
    if (result.finding() == null) {
      return result.diagnostic().labels();
    }
    Span source = result.finding().source();
    Map<Span, Label> related = new LinkedHashMap<>();
    if (source != null) {
      related.put(source, new Label(source, "source"));
    }
    Set<Span> seen = new HashSet<>();
    result.diagnostic().labels().stream()
        .filter(label -> seen.add(label.span()))
        .forEach(label -> related.put(label.span(), label));
    return related.values();
  }

  private void log(List<Report> reports) throws IOException {
    List<Result> results = reports.stream().flatMap(report -> resultsOf(report).stream()).toList();
    Map<String, Result> rules = new TreeMap<>();
    results.forEach(result -> rules.putIfAbsent(result.diagnostic().code().id(), result));
    json.beginObject().name("$schema").value("https://json.schemastore.org/sarif-2.1.0.json");
    json.name("version").value("2.1.0").name("runs").beginArray().beginObject();
    json.name("tool").beginObject().name("driver").beginObject().name("name").value("Hyna");
    json.name("version").value(Version.current()).name("rules").beginArray();
    for (Result example : rules.values()) {
      rule(example);
    }
    json.endArray().endObject().endObject().name("columnKind").value("unicodeCodePoints");
    boolean allChecked = reports.stream().noneMatch(report -> report.verdict().isError());
    json.name("invocations")
        .beginArray()
        .beginObject()
        .name("executionSuccessful")
        .value(allChecked)
        .endObject()
        .endArray();
    json.name("results").beginArray();
    List<String> ids = List.copyOf(rules.keySet());
    for (Result result : results) {
      result(result, ids.indexOf(result.diagnostic().code().id()));
    }
    json.endArray().endObject().endArray().endObject();
  }

  private void rule(Result example) throws IOException {
    String id = example.diagnostic().code().id();
    ManualPage page = Objects.requireNonNullElse(Manual.page(id), new ManualPage(id, id, id));
    json.beginObject().name("id").value(id);
    Json.texts(json.name("shortDescription"), Map.of("text", page.summary()));
    Json.texts(
        json.name("fullDescription"),
        Map.of("text", page.opening().isEmpty() ? page.summary() : page.opening()));
    json.name("help").beginObject().name("text").value(page.plain());
    json.name("markdown").value(page.markdown()).endObject();
    Json.texts(json.name("defaultConfiguration"), Map.of("level", level(example)));
    if (example.finding() != null) {
      Json.strings(
          json.name("properties").beginObject().name("tags"),
          List.of("security", "information-flow"));
      json.name("precision").value("very-high").endObject();
    }
    json.endObject();
  }

  private void result(Result result, int ruleIndex) throws IOException {
    json.beginObject()
        .name("ruleId")
        .value(result.diagnostic().code().id())
        .name("ruleIndex")
        .value(ruleIndex);
    json.name("level").value(level(result));
    if (result.isKnown()) {
      json.name("baselineState").value("unchanged");
    }
    Explanation finding = result.finding();
    // Code scanning shows a related location only where the message links to it.
    String help = result.diagnostic().help();
    places.message(
        result.diagnostic().message() + (help == null ? "" : "\nHelp: " + help),
        finding == null || finding.source() == null ? "" : "\nSee the [source](1).");
    json.name("locations").beginArray().beginObject();
    places.location(result.file(), result.diagnostic().span(), null);
    json.endObject().endArray();
    Json.texts(
        json.name("partialFingerprints"), Map.of("primaryLocationLineHash", fingerprint(result)));
    if (!related(result).isEmpty()) {
      json.name("relatedLocations").beginArray();
      int id = 1;
      for (Label label : related(result)) {
        json.beginObject().name("id").value(id++);
        places.location(result.file(), label.span(), label.text());
        json.endObject();
      }
      json.endArray();
    }
    if (finding != null && !finding.runs().isEmpty()) {
      json.name("codeFlows").beginArray();
      for (Explanation.ShownRun run : finding.runs().stream().limit(MOST_STEPS / 2).toList()) {
        codeFlow(result, run, Math.max(2, MOST_STEPS / finding.runs().size()) - 1);
      }
      json.endArray();
    }
    json.endObject();
  }

  /** One thread flow holds the steps of all threads, since their order is the point. */
  private void codeFlow(Result result, Explanation.ShownRun run, int room) throws IOException {
    json.beginObject();
    places.message("run " + run.name() + (run.ending().isEmpty() ? "" : ", which " + run.ending()));
    json.name("threadFlows").beginArray().beginObject().name("locations").beginArray();
    start(result, run);
    List<Transition> transitions = run.execution().transitions();
    // A run that is too long keeps its last key steps, and its last step so that it is never empty.
    List<Integer> keySteps = run.keySteps();
    IntFunction<List<String>> done = StepText.effectsIn(run.execution());
    Set<Integer> key =
        new HashSet<>(keySteps.subList(Math.max(0, keySteps.size() - room + 1), keySteps.size()));
    for (int position = 0; position < transitions.size(); position++) {
      if (transitions.size() <= room
          || key.contains(position)
          || position == transitions.size() - 1) {
        Transition transition = transitions.get(position);
        List<String> effects = done.apply(position);
        String text =
            StepText.actor(transition)
                + ": "
                + StepText.statement(transition.step())
                + (effects.isEmpty() ? "" : " (" + String.join(", ", effects) + ")");
        step(result, transition.step().origin().span(), text, key.contains(position));
      }
    }
    json.endArray().endObject().endArray().endObject();
  }

  /** A flow must not be empty, and a run may have no steps. */
  private void start(Result result, Explanation.ShownRun run) throws IOException {
    World initial = run.execution().initial();
    List<Cell> secrets = initial.program().arbitraryCells();
    if (!secrets.isEmpty() || run.execution().transitions().isEmpty()) {
      String values =
          secrets.stream()
              .map(cell -> StepText.value(cell, initial))
              .collect(Collectors.joining(", "));
      Span span = secrets.isEmpty() ? result.diagnostic().span() : secrets.get(0).variable().span();
      step(
          result,
          span,
          "run " + run.name() + " starts" + (secrets.isEmpty() ? "" : " with " + values),
          true);
    }
  }

  private void step(Result result, @Nullable Span span, String text, boolean essential)
      throws IOException {
    json.beginObject().name("location").beginObject();
    places.location(result.file(), span, text);
    json.endObject().name("importance").value(essential ? "essential" : "important").endObject();
  }

  /** Rests on the text of the line, not its number, so that an alert outlives edits above it. */
  private String fingerprint(Result result) {
    Span span = result.diagnostic().span();
    String line = span == null ? "" : span.file().line(span.line()).text().replaceAll("\\s", "");
    Violation broken = result.finding() == null ? null : result.finding().violation();
    String rule = broken == null ? "" : broken.policy() + " " + broken.node() + " " + broken.part();
    String hash =
        Baseline.hash(
            String.join(
                "\n", places.uri(result.file()), result.diagnostic().code().id(), rule, line));
    return hash + ":" + occurrences.merge(hash, 1, Integer::sum);
  }

  private static String level(Result result) {
    return result.diagnostic().severity() == SourceDiagnostic.Severity.ERROR ? "error" : "warning";
  }
}
