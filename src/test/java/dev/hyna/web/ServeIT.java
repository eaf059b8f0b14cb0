package dev.hyna.web;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

/** The playground as it ships: from the jar, through the launcher. */
final class ServeIT {
  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  @Test
  void theJarServesItsOwnSamplesAndItsWorkersEndWithIt() throws Exception {
    Process server =
        new ProcessBuilder(
                System.getProperty("hyna.launcher"), "serve", "--port", "0", "--timeout=600")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    List<ProcessHandle> workers;
    try {
      URI url =
          URI.create(
              server
                  .inputReader(StandardCharsets.UTF_8)
                  .readLine()
                  .replaceAll(".*(http://127.0.0.1:\\d+/).*", "$1"));
      JsonObject library =
          JsonParser.parseString(send(HttpRequest.newBuilder(url.resolve("api/v1/library"))))
              .getAsJsonObject();
      assertTrue(library.has("docs/course/README.md"));
      for (String sample : List.of("samples/race.hyn", "samples/java/Race.java")) {
        String work =
            new Gson().toJson(Map.of("name", sample, "text", library.get(sample).getAsString()));
        String answer =
            send(
                HttpRequest.newBuilder(url.resolve("api/v1/check"))
                    .header("Content-Type", "application/json")
                    .POST(HttpRequest.BodyPublishers.ofString(work)));
        assertTrue(answer.contains("\"verdict\":\"violated\""), answer);
      }
      workers = server.descendants().toList();
      assertEquals(2, workers.size());
    } finally {
      server.destroyForcibly();
    }
    for (ProcessHandle worker : workers) {
      worker.onExit().get(60, TimeUnit.SECONDS);
    }
  }

  private String send(HttpRequest.Builder request) throws IOException, InterruptedException {
    return client.send(request.build(), HttpResponse.BodyHandlers.ofString()).body();
  }
}
