package dev.hyna.web;

import com.google.gson.Gson;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import dev.hyna.report.html.Assets;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Answers requests. A path is only ever a key into one of two fixed tables. */
final class Routes implements HttpHandler {
  private static final String PAGE = "dev/hyna/web/";
  private static final String JSON = "application/json";
  private static final Map<String, Job.Operation> OPERATIONS =
      Stream.of(Job.Operation.values())
          .collect(Collectors.toUnmodifiableMap(Job.Operation::route, each -> each));

  private record Content(String type, String text) {}

  private final Map<String, Content> contents;
  private final SiteGuard guard;
  private final ClientThreads clients;
  private final WorkerPool checking;
  private final WorkerPool editing;

  Routes(SiteGuard guard, ClientThreads clients, WorkerPool checking, WorkerPool editing)
      throws IOException {
    this.guard = guard;
    this.clients = clients;
    this.checking = checking;
    this.editing = editing;
    BundledFiles library = BundledFiles.read();
    String addons = Assets.CODEMIRROR + "addon/";
    contents =
        Map.of(
            "/",
            new Content("text/html", Assets.read(PAGE + "index.html")),
            "/icon.svg",
            new Content("image/svg+xml", Assets.read(PAGE + "icon.svg")),
            "/playground.js",
            new Content(
                "text/javascript",
                Assets.script(
                    PAGE + "playground.js",
                    addons + "edit/matchbrackets.js",
                    addons + "comment/comment.js")),
            "/playground.css",
            new Content(
                "text/css",
                Assets.style(PAGE + "playground.css", PAGE + "lesson.css", PAGE + "drawing.css")),
            "/api/v1/library",
            new Content(JSON, new Gson().toJson(library.forStudents())),
            "/api/v1/lessons",
            new Content(JSON, new Gson().toJson(library.lessons())));
  }

  @Override
  public void handle(HttpExchange exchange) throws IOException {
    Headers headers = exchange.getResponseHeaders();
    headers.set(
        "Content-Security-Policy",
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'");
    headers.set("X-Content-Type-Options", "nosniff");
    headers.set("Cross-Origin-Resource-Policy", "same-origin");
    headers.set("Referrer-Policy", "same-origin");
    headers.set("Cache-Control", "no-store");
    try (exchange) {
      try {
        guard.admit(exchange.getRequestHeaders());
        route(exchange);
      } catch (HttpError refusal) {
        // Closing on unread bytes would reset the connection, and lose the reason.
        exchange.getRequestBody().transferTo(OutputStream.nullOutputStream());
        send(
            exchange,
            refusal.status,
            new Content(JSON, AnswerLines.failure(refusal.reason) + "\n"));
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new IOException(e);
      }
    }
  }

  private void route(HttpExchange exchange) throws HttpError, IOException, InterruptedException {
    String path = Objects.requireNonNullElse(exchange.getRequestURI().getRawPath(), "");
    Content content = contents.get(path);
    Job.Operation operation = OPERATIONS.get(path);
    if (content != null) {
      allow(exchange, "GET", "HEAD");
      send(exchange, 200, content);
    } else if (operation != null) {
      allow(exchange, "POST");
      WorkerPool pool = operation.isEditing() ? editing : checking;
      pool.run(Job.parse(operation, body(exchange)), line -> stream(exchange, line));
    } else {
      throw new HttpError(404, "There is no such page.");
    }
  }

  private static void allow(HttpExchange exchange, String... methods) throws HttpError {
    if (!List.of(methods).contains(exchange.getRequestMethod())) {
      exchange.getResponseHeaders().set("Allow", String.join(", ", methods));
      throw new HttpError(405, "This route takes " + methods[0] + ".");
    }
  }

  /** No form can send this content type, and no other site's script may without our leave. */
  private static String body(HttpExchange exchange) throws HttpError, IOException {
    String type =
        Objects.requireNonNullElse(exchange.getRequestHeaders().getFirst("Content-Type"), "");
    if (!type.replaceFirst(";.*", "").strip().equalsIgnoreCase(JSON)) {
      throw new HttpError(415, "This route takes " + JSON + ".");
    }
    byte[] bytes = exchange.getRequestBody().readNBytes(PlaygroundLimits.REQUEST_BYTES + 1);
    if (bytes.length > PlaygroundLimits.REQUEST_BYTES) {
      throw new HttpError(
          413, "The playground takes at most 1 MB. Use `hyna check` for a larger file.");
    }
    return new String(bytes, StandardCharsets.UTF_8);
  }

  private static void send(HttpExchange exchange, int status, Content content) throws IOException {
    byte[] bytes = content.text().getBytes(StandardCharsets.UTF_8);
    boolean head = exchange.getRequestMethod().equals("HEAD");
    exchange.getResponseHeaders().set("Content-Type", content.type() + "; charset=utf-8");
    exchange.sendResponseHeaders(status, head ? -1 : bytes.length);
    if (!head) {
      exchange.getResponseBody().write(bytes);
    }
  }

  private void stream(HttpExchange exchange, String line) throws IOException {
    clients.renew();
    if (exchange.getResponseCode() < 0) {
      exchange.getResponseHeaders().set("Content-Type", "application/x-ndjson; charset=utf-8");
      exchange.sendResponseHeaders(200, 0);
    }
    exchange.getResponseBody().write((line + "\n").getBytes(StandardCharsets.UTF_8));
    exchange.getResponseBody().flush();
  }
}
