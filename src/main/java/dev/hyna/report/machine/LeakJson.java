package dev.hyna.report.machine;

import com.google.gson.stream.JsonWriter;
import dev.hyna.analysis.Comparison;
import dev.hyna.analysis.Measurement;
import dev.hyna.analysis.Report;
import dev.hyna.check.measure.Leakage;
import dev.hyna.check.view.Fractions;
import dev.hyna.report.LeakText;
import java.io.IOException;

/**
 * The documents of {@code hyna compare} and {@code hyna measure}. Fields may be added; none may
 * change.
 */
public final class LeakJson {
  private LeakJson() {}

  public static void write(JsonWriter json, Comparison comparison) throws IOException {
    begin(json, comparison.report());
    json.name("verdict").value(comparison.size() == null ? "error" : "compared");
    json.name("definitions").beginObject();
    for (Comparison.Row row : comparison.rows()) {
      json.name(row.definition().id()).beginObject();
      json.name("verdict").value(row.verdict().word()).name("message").value(row.message());
      if (row.where() != null) {
        json.name("line").value(row.where().line()).name("column").value(row.where().column());
      }
      json.endObject();
    }
    json.endObject();
    if (comparison.size() != null) {
      write(json.name("leak"), comparison.size());
    }
    json.endObject();
  }

  public static void write(JsonWriter json, Measurement measurement) throws IOException {
    begin(json, measurement.report());
    json.name("verdict")
        .value(measurement.verdict())
        .name("message")
        .value(LeakText.summary(measurement));
    if (measurement.reason() != null) {
      json.name("reason").value(measurement.reason());
    }
    if (measurement.observer() != null) {
      json.name("observer").value(measurement.observer());
    }
    Leakage leakage = measurement.leakage();
    if (leakage != null) {
      boolean exact = leakage.isExact();
      json.name("factor").value(exact ? Fractions.exact(leakage.least()) : null);
      json.name("prior").value(Fractions.exact(leakage.prior()));
      json.name("posterior").value(exact ? Fractions.exact(leakage.posterior()) : null);
      json.name("bits").value(exact ? Double.valueOf(leakage.bitsAtLeast()) : null);
      json.name("shannonBits").value(leakage.shannonBits());
      if (!exact) {
        json.name("bitsAtLeast")
            .value(leakage.bitsAtLeast())
            .name("bitsAtMost")
            .value(leakage.bitsAtMost());
      }
      if (leakage.channel() != null) {
        channel(json.name("channel"), leakage.channel());
      }
    }
    json.endObject();
  }

  private static void begin(JsonWriter json, Report report) throws IOException {
    JsonReport.diagnostics(json.beginObject().name("file").value(report.file()), report);
    if (!report.assumptions().isEmpty()) {
      Json.strings(json.name("assumptions"), report.assumptions());
    }
  }

  private static void channel(JsonWriter json, Leakage.ViewTable table) throws IOException {
    json.beginObject().name("cut").value(table.isCut()).name("secrets").beginArray();
    for (Leakage.Row row : table.secrets()) {
      json.beginObject()
          .name("label")
          .value(row.label())
          .name("prior")
          .value(Fractions.exact(row.prior()))
          .endObject();
    }
    json.endArray().name("views").beginArray();
    for (Leakage.Column view : table.views()) {
      Json.strings(json.beginObject().name("events"), view.events());
      Json.strings(json.name("inputs"), view.inputs());
      json.name("chance").value(Fractions.exact(view.chance())).name("guess").value(view.guess());
      json.name("certainty").value(Fractions.exact(view.certainty()));
      Json.strings(
          json.name("likelihoods"), view.likelihoods().stream().map(Fractions::exact).toList());
      json.endObject();
    }
    json.endArray().endObject();
  }
}
