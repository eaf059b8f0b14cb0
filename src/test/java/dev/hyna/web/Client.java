package dev.hyna.web;

import static org.junit.jupiter.api.Assertions.fail;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Collectors;

/** One request over a bare socket, which unlike an HTTP client can send any header, or dawdle. */
final class Client implements AutoCloseable {
  /** Limits that only a hang reaches, so that no answer depends on the machine's speed. */
  static final PlaygroundLimits PATIENT = PlaygroundLimits.of(Duration.ofMinutes(10), 512, 2);

  private final Socket socket;
  private final BufferedReader in;

  Client(Playground playground, String bytes) throws IOException {
    URI url = URI.create(playground.url());
    socket = new Socket(url.getHost(), url.getPort());
    socket.setSoTimeout(90_000);
    in = new BufferedReader(new InputStreamReader(socket.getInputStream(), StandardCharsets.UTF_8));
    socket.getOutputStream().write(bytes.getBytes(StandardCharsets.UTF_8));
  }

  /** HTTP/1.0 keeps the answer free of chunks. */
  static Client send(Playground playground, String request, String body, String... headers)
      throws IOException {
    int length = body.getBytes(StandardCharsets.UTF_8).length;
    return new Client(
        playground,
        request
            + " HTTP/1.0\r\nContent-Length: "
            + length
            + "\r\n"
            + String.join("\r\n", headers)
            + "\r\n\r\n"
            + body);
  }

  static Client post(Playground playground, String operation, Map<String, ?> request)
      throws IOException {
    return send(
        playground,
        "POST /api/v1/" + operation,
        new Gson().toJson(request),
        "Host: localhost",
        "Content-Type: application/json");
  }

  static Client check(Playground playground, String text) throws IOException {
    return post(playground, "check", Map.of("name", "a.hyn", "text", text));
  }

  int status() throws IOException {
    return Integer.parseInt(in.readLine().substring(9, 12));
  }

  /** All that is still to come, until the server hangs up. */
  String rest() {
    return in.lines().collect(Collectors.joining("\n"));
  }

  /** Reads up to the first line that has this member. */
  JsonObject until(String member) throws IOException {
    String last = "";
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      if (line.startsWith("{\"" + member + "\"")) {
        return JsonParser.parseString(line).getAsJsonObject();
      }
      last = line;
    }
    return fail("no " + member + " came, only " + last);
  }

  /** Also closes the connection. */
  JsonObject result() throws IOException {
    try (socket) {
      return until("result").getAsJsonObject("result");
    }
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
