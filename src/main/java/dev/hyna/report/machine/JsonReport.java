package dev.hyna.report.machine;

import com.google.gson.stream.JsonWriter;
import dev.hyna.analysis.Report;
import dev.hyna.analysis.baseline.Baseline;
import dev.hyna.analysis.baseline.LeakingCode;
import dev.hyna.check.Leak;
import dev.hyna.check.Statistics;
import dev.hyna.check.Violation;
import dev.hyna.explain.Explanation;
import dev.hyna.kripke.Execution;
import dev.hyna.policy.Part;
import dev.hyna.policy.Track;
import dev.hyna.report.ResultCode;
import dev.hyna.source.Label;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.Span;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The document of {@code --format json}. Fields may be added; none may change. */
public final class JsonReport {
  private JsonReport() {}

  /** The constants are what {@code -D} overrode, which a replay needs to get the same program. */
  public static String render(List<Report> reports, Map<String, String> constants) {
    return Json.document(
        json -> {
          json.beginObject().name("version").value(1);
          if (!constants.isEmpty()) {
            Json.texts(json.name("constants"), constants);
          }
          Json.array(json.name("results"), reports, JsonReport::result).endObject();
        });
  }

  public static void result(JsonWriter json, Report report) throws IOException {
    json.beginObject()
        .name("file")
        .value(report.file())
        .name("verdict")
        .value(report.verdict().word());
    if (report.reason() != null) {
      json.name("reason").value(report.reason());
    }
    json.name("policies").beginArray();
    for (Report.PolicyStatus policy : report.policies()) {
      json.beginObject()
          .name("name")
          .value(policy.policy().name())
          .name("verdict")
          .value(policy.verdict().word())
          .endObject();
    }
    json.endArray();
    if (!report.scope().isEmpty()) {
      Json.strings(json.name("scope"), report.scope());
    }
    if (!report.assumptions().isEmpty()) {
      Json.strings(json.name("assumptions"), report.assumptions());
    }
    if (!report.caveats().isEmpty()) {
      json.name("caveats").beginArray();
      for (SourceDiagnostic caveat : report.caveats()) {
        json.beginObject().name("code").value(caveat.code().id());
        json.name("message").value(caveat.message()).endObject();
      }
      json.endArray();
    }
    diagnostics(json, report).name("findings").beginArray();
    Iterator<LeakingCode> behind = LeakingCode.of(report).iterator();
    for (Explanation finding : report.findings()) {
      finding(json, finding, behind.next(), report.known().contains(finding));
    }
    Statistics statistics = report.statistics();
    json.endArray().name("stats").beginObject().name("engine").value(statistics.engine());
    json.name("worlds").value(statistics.worlds()).name("slices").value(statistics.slices());
    json.name("millis").value(report.millis()).endObject().endObject();
  }

  /** The member that the results of all commands have. */
  public static JsonWriter diagnostics(JsonWriter json, Report report) throws IOException {
    return Json.array(
        json.name("diagnostics"),
        report.diagnostics(),
        (same, each) -> diagnostic(json, each, report.runs().get(each)));
  }

  private static void diagnostic(
      JsonWriter json, SourceDiagnostic diagnostic, @Nullable Execution run) throws IOException {
    json.beginObject()
        .name("severity")
        .value(diagnostic.severity().name().toLowerCase(Locale.ROOT));
    json.name("code").value(diagnostic.code().id()).name("message").value(diagnostic.message());
    if (diagnostic.span() == null) {
      json.name("line").nullValue().name("column").nullValue();
    } else {
      position(json, diagnostic.span());
    }
    if (diagnostic.severity() == SourceDiagnostic.Severity.WARNING) {
      json.name("fingerprint").value(Baseline.fingerprint(diagnostic.span()));
    }
    if (!diagnostic.labels().isEmpty()) {
      labels(json.name("labels"), diagnostic.labels());
    }
    if (diagnostic.help() != null) {
      json.name("help").value(diagnostic.help());
    }
    if (run != null) {
      RunJson.write(json.name("run"), "p", run);
    }
    json.endObject();
  }

  private static void finding(JsonWriter json, Explanation finding, LeakingCode code, boolean known)
      throws IOException {
    Violation violation = finding.violation();
    Part part = violation.part();
    Track track = part == null ? null : part.builtInTrack();
    json.beginObject()
        .name("policy")
        .value(violation.policy().name())
        .name("node")
        .value(violation.node().name());
    json.name("rule").value(ResultCode.brokenBy(finding).id());
    json.name("formula").value(part == null ? null : part.text());
    json.name("track").value(track == null ? null : track.toString());
    json.name("cause").value(finding.cause() == null ? null : finding.cause().id());
    json.name("message").value(finding.message());
    json.name("fingerprint").value(Baseline.fingerprint(finding.location()));
    json.name("digest").value(code.digest());
    Json.strings(
        json.name("statements"),
        code.statements().stream().map(LeakingCode.Statement::fingerprint).toList());
    if (known) {
      json.name("inBaseline").value(true);
    }
    Json.strings(json.name("actions"), violation.history());
    json.name("closedBy").value(violation.closer().toString());
    place(json.name("sink"), finding.sink());
    place(json.name("source"), finding.source());
    labels(json.name("flow"), finding.flow());
    Json.strings(json.name("observations"), finding.observations());
    Json.strings(json.name("story"), finding.story());
    if (violation.reason() instanceof Leak leak && leak.chances() != null) {
      chances(json.name("odds"), leak.chances());
    }
    json.name("help").value(finding.help()).name("runs").beginArray();
    for (Explanation.ShownRun run : finding.runs()) {
      RunJson.write(json, run.name(), run.execution());
    }
    json.endArray().endObject();
  }

  private static void chances(JsonWriter json, Leak.Chances chances) throws IOException {
    Json.strings(json.beginObject().name("view"), chances.view());
    json.name("next").value(chances.next()).name("secrets");
    Json.array(json, chances.secrets(), Json::texts);
    Json.strings(json.name("probabilities"), chances.probabilities());
    json.endObject();
  }

  private static void labels(JsonWriter json, List<Label> labels) throws IOException {
    json.beginArray();
    for (Label label : labels) {
      position(json.beginObject().name("text").value(label.text()), label.span());
      json.endObject();
    }
    json.endArray();
  }

  private static void place(JsonWriter json, @Nullable Span span) throws IOException {
    if (span == null) {
      json.nullValue();
    } else {
      position(json.beginObject(), span);
      json.endObject();
    }
  }

  private static void position(JsonWriter json, Span span) throws IOException {
    json.name("line").value(span.line()).name("column").value(span.column());
    json.name("endLine").value(span.endLine()).name("endColumn").value(span.endColumn());
    json.name("file").value(span.file().name());
  }
}
