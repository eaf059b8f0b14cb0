package dev.hyna.report.machine;

import com.google.gson.stream.JsonWriter;
import dev.hyna.analysis.Report;
import dev.hyna.analysis.Version;
import dev.hyna.explain.Explanation;
import dev.hyna.explain.StepText;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import dev.hyna.manual.Manual;
import dev.hyna.manual.ManualPage;
import dev.hyna.program.Variable;
import dev.hyna.source.Label;
import dev.hyna.source.Span;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The document of {@code --format sarif}: SARIF 2.1.0, with all that GitHub code scanning asks. */
public final class SarifReport {
  /** Code scanning shows no more steps for one result, so its runs share them. */
  private static final int MOST_STEPS = 1000;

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

  private void log(List<Report> reports) throws IOException {
    List<SarifResult> results =
        reports.stream().flatMap(report -> SarifResult.of(report).stream()).toList();
    Map<String, SarifResult> rules = new TreeMap<>();
    results.forEach(result -> rules.putIfAbsent(result.rule().id(), result));
    json.beginObject().name("$schema").value("https://json.schemastore.org/sarif-2.1.0.json");
    json.name("version").value("2.1.0").name("runs").beginArray().beginObject();
    json.name("tool").beginObject().name("driver").beginObject().name("name").value("Hyna");
    json.name("version").value(Version.current()).name("rules").beginArray();
    for (SarifResult example : rules.values()) {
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
    for (SarifResult result : results) {
      result(result, ids.indexOf(result.rule().id()));
    }
    json.endArray().endObject().endArray().endObject();
  }

  private void rule(SarifResult example) throws IOException {
    String id = example.rule().id();
    ManualPage page = Objects.requireNonNullElse(Manual.page(id), new ManualPage(id, id, id));
    json.beginObject().name("id").value(id);
    json.name("shortDescription").beginObject().name("text").value(page.summary()).endObject();
    json.name("fullDescription")
        .beginObject()
        .name("text")
        .value(page.opening().isEmpty() ? page.summary() : page.opening())
        .endObject();
    json.name("help")
        .beginObject()
        .name("text")
        .value(page.plain())
        .name("markdown")
        .value(page.markdown())
        .endObject();
    json.name("defaultConfiguration").beginObject().name("level").value(level(example)).endObject();
    if (example.finding() != null) {
      Json.strings(
          json.name("properties").beginObject().name("tags"),
          List.of("security", "information-flow"));
      json.name("precision").value("very-high").endObject();
    }
    json.endObject();
  }

  private void result(SarifResult result, int ruleIndex) throws IOException {
    json.beginObject().name("ruleId").value(result.rule().id()).name("ruleIndex").value(ruleIndex);
    json.name("level").value(level(result));
    if (result.isKnown()) {
      json.name("baselineState").value("unchanged");
    }
    Explanation finding = result.finding();
    // Code scanning shows a related location only where the message links to it.
    places.message(
        result.message(),
        finding == null || finding.source() == null ? "" : "\nSee the [source](1).");
    json.name("locations").beginArray().beginObject();
    places.location(result.file(), result.span(), null);
    json.endObject().endArray();
    json.name("partialFingerprints")
        .beginObject()
        .name("primaryLocationLineHash")
        .value(fingerprint(result))
        .endObject();
    if (!result.related().isEmpty()) {
      json.name("relatedLocations").beginArray();
      int id = 1;
      for (Label label : result.related()) {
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
  private void codeFlow(SarifResult result, Explanation.ShownRun run, int room) throws IOException {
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
  private void start(SarifResult result, Explanation.ShownRun run) throws IOException {
    World initial = run.execution().initial();
    List<Variable> secrets =
        initial.program().variables().stream()
            .filter(initial.program().arbitrary()::contains)
            .toList();
    if (!secrets.isEmpty() || run.execution().transitions().isEmpty()) {
      String values =
          secrets.stream()
              .flatMap(secret -> secret.cells().stream())
              .map(cell -> cell + " = " + initial.value(cell))
              .collect(Collectors.joining(", "));
      step(
          result,
          secrets.isEmpty() ? result.span() : secrets.get(0).span(),
          "run " + run.name() + " starts" + (secrets.isEmpty() ? "" : " with " + values),
          true);
    }
  }

  private void step(SarifResult result, @Nullable Span span, String text, boolean essential)
      throws IOException {
    json.beginObject().name("location").beginObject();
    places.location(result.file(), span, text);
    json.endObject().name("importance").value(essential ? "essential" : "important").endObject();
  }

  /** Rests on the text of the line, not its number, so that an alert outlives edits above it. */
  private String fingerprint(SarifResult result) {
    Span span = result.span();
    String line = span == null ? "" : span.file().line(span.line()).text().replaceAll("\\s", "");
    String identity =
        String.join("\n", places.uri(result.file()), result.rule().id(), result.identity(), line);
    String hash =
        Long.toHexString(
            UUID.nameUUIDFromBytes(identity.getBytes(StandardCharsets.UTF_8))
                .getLeastSignificantBits());
    return hash + ":" + occurrences.merge(hash, 1, Integer::sum);
  }

  private static String level(SarifResult result) {
    return result.isError() ? "error" : "warning";
  }
}
