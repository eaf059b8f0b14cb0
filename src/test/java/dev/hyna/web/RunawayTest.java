package dev.hyna.web;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class RunawayTest {
  /** Every engine must follow its four billion rounds to learn what is output. */
  static final String RUNAWAY =
      "secret h : bool; var i, s : u32; while (i < 4000000000) { i := i + 1; s := s ^ (s << 3) ^ i; } output(h && s == 7);";

  private static final String SMALL = "secret h : bool; public l : bool; l := true;";
  private static final Duration LONG = Duration.ofMinutes(10);

  private static Playground serve(Duration timeout, int megabytes, Duration patience)
      throws IOException {
    return new Playground(
        "127.0.0.1", 0, new PlaygroundLimits(timeout, LONG, LONG, megabytes, 1, patience));
  }

  private static List<ProcessHandle> workers() {
    return ProcessHandle.current()
        .children()
        .filter(child -> child.info().commandLine().orElse("").contains("-XX:-UsePerfData"))
        .toList();
  }

  @Test
  void aRunawayStallsNeitherTypingNorTheNextCheckAndLeavesNoProcess() throws IOException {
    try (Playground playground = serve(LONG, 512, LONG)) {
      Client runaway = Client.check(playground, RUNAWAY);
      runaway.until("progress");
      JsonObject loaded =
          Client.post(playground, "load", Map.of("name", "a.hyn", "text", "l := ;")).result();
      assertEquals(1, loaded.getAsJsonArray("diagnostics").size());

      List<Client> waiting = new ArrayList<>();
      for (int i = 0; i < PlaygroundLimits.WAITING; i++) {
        waiting.add(Client.check(playground, SMALL));
        assertEquals(i, waiting.get(i).until("waiting").get("ahead").getAsInt());
      }
      try (Client surplus = Client.check(playground, SMALL)) {
        assertEquals(503, surplus.status());
      }
      List<ProcessHandle> before = workers();
      runaway.close();
      for (Client client : waiting) {
        assertEquals("holds", client.result().get("verdict").getAsString());
      }
      assertEquals(1, before.stream().filter(worker -> !worker.isAlive()).count());
    }
    assertEquals(List.of(), workers());
  }

  /** With one check at a time, the quick one could otherwise wait for ten minutes. */
  @Test
  void aRunawayDoesNotHoldUpAQuickCheck() throws IOException {
    PlaygroundLimits limits = new PlaygroundLimits(LONG, Duration.ofSeconds(1), LONG, 512, 1, LONG);
    try (Playground playground = new Playground("127.0.0.1", 0, limits);
        Client first = Client.check(playground, RUNAWAY)) {
      first.until("progress");
      assertEquals("holds", Client.check(playground, SMALL).result().get("verdict").getAsString());
    }
  }

  /** The time may run out while the program is loaded or while it is checked. */
  @ParameterizedTest
  @CsvSource({"1, 0.001", "300, 0.3"})
  void aCheckEndsWithItsTime(int millis, String seconds) throws IOException {
    try (Playground playground = serve(Duration.ofMillis(millis), 512, LONG)) {
      assertUnknown(Client.check(playground, RUNAWAY).result(), "time limit of " + seconds + " s");
    }
  }

  @Test
  void aWorkerThatOverrunsIsKilledButNotWhileItStarts() throws IOException {
    PlaygroundLimits limits = new PlaygroundLimits(LONG, LONG, Duration.ZERO, 512, 1, LONG);
    try (Playground playground = new Playground("127.0.0.1", 0, limits);
        Client runaway = Client.check(playground, RUNAWAY)) {
      runaway.until("progress");
      assertTrue(runaway.until("failure").toString().contains("past the time limit"));
    }
  }

  @Test
  void aCheckEndsWithItsMemoryAndTheNextOneRuns() throws IOException {
    try (Playground playground = serve(LONG, 64, LONG)) {
      assertUnknown(Client.check(playground, RUNAWAY).result(), "memory");
      assertEquals("holds", Client.check(playground, SMALL).result().get("verdict").getAsString());
    }
  }

  @Test
  void aWorkerThatDiesCostsOnlyItsOwnCheck() throws IOException {
    try (Playground playground = serve(LONG, 512, LONG);
        Client runaway = Client.check(playground, RUNAWAY)) {
      runaway.until("progress");
      workers().forEach(ProcessHandle::destroyForcibly);
      assertTrue(runaway.until("failure").toString().contains("ended early"));
      assertEquals("holds", Client.check(playground, SMALL).result().get("verdict").getAsString());
    }
  }

  @Test
  void dropsClientsThatDawdle() throws IOException {
    try (Playground playground = serve(LONG, 64, Duration.ofMillis(300));
        Client inHeaders = new Client(playground, "GET / HTTP/1.1\r\nHost: loc");
        Client inBody =
            new Client(
                playground,
                "POST /api/v1/load HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\nContent-Length: 9\r\n\r\n{")) {
      assertEquals("", inHeaders.rest());
      assertEquals("", inBody.rest());
    }
  }

  private static void assertUnknown(JsonObject result, String reason) {
    assertEquals("unknown", result.get("verdict").getAsString());
    assertTrue(result.get("details").toString().contains(reason), result.get("details").toString());
  }
}
