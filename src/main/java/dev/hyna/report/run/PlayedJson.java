package dev.hyna.report.run;

import dev.hyna.analysis.run.Played;
import dev.hyna.check.secrecy.FlowMonitor;
import dev.hyna.explain.Wording;
import dev.hyna.report.machine.Json;
import dev.hyna.report.machine.RunJson;
import java.util.List;

/** The document of {@code hyna run --format json}. Fields may be added; none may change. */
public final class PlayedJson {
  private PlayedJson() {}

  public static String render(String file, List<Played> runs) {
    return Json.document(
        json -> {
          json.beginObject()
              .name("version")
              .value(1)
              .name("file")
              .value(file)
              .name("played")
              .beginArray();
          for (Played played : runs) {
            json.beginObject().name("ending").value(Wording.id(played.ending()));
            Json.strings(json.name("notes"), played.notes());
            if (!played.labels().isEmpty()) {
              json.name("monitor").beginArray();
              for (FlowMonitor.Labels labels : played.labels()) {
                Json.strings(json.beginObject().name("high"), labels.high());
                json.name("underSecret")
                    .value(labels.underSecret())
                    .name("stop")
                    .value(labels.stop())
                    .endObject();
              }
              json.endArray();
            }
            RunJson.write(json.name("run"), played.name(), played.execution());
            json.endObject();
          }
          json.endArray().endObject();
        });
  }
}
