package dev.hyna.report.machine;

import com.google.gson.stream.JsonWriter;
import dev.hyna.source.Span;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes SARIF's locations and messages. Paths become URIs relative to a root folder. */
final class SarifPlaces {
  private final JsonWriter json;
  private final Path root;
  private final Map<String, String> uris = new HashMap<>();

  SarifPlaces(JsonWriter json, Path root) {
    this.json = json;
    this.root = root.toAbsolutePath().normalize();
  }

  /** The members of a location. Code scanning wants a region, so a whole file is its first line. */
  void location(String file, @Nullable Span span, @Nullable String text) throws IOException {
    json.name("physicalLocation").beginObject().name("artifactLocation").beginObject();
    String uri = uri(span == null ? file : span.file().name());
    json.name("uri").value(uri);
    if (!uri.startsWith("file:")) {
      json.name("uriBaseId").value("%SRCROOT%");
    }
    json.endObject().name("region").beginObject();
    json.name("startLine").value(span == null ? 1 : span.line());
    json.name("startColumn").value(span == null ? 1 : span.column());
    json.name("endLine").value(span == null ? 1 : span.endLine());
    json.name("endColumn").value(span == null ? 1 : span.endColumn());
    json.endObject().endObject();
    if (text != null) {
      message(text);
    }
  }

  void message(String text) throws IOException {
    message(text, "");
  }

  /**
   * The text is escaped: SARIF would read {@code a[1](0)} as a link, and a number in braces as a
   * placeholder.
   */
  void message(String text, String markup) throws IOException {
    String literal =
        text.replaceAll("\\[([^\\[\\]]*)]\\(", "\\\\[$1\\\\](")
            .replaceAll("\\{([0-9]+)}", "{{$1}}");
    json.name("message").beginObject().name("text").value(literal + markup).endObject();
  }

  /** Relative to the root, but for a file on another drive. */
  String uri(String file) {
    return uris.computeIfAbsent(file, this::locate);
  }

  private String locate(String file) {
    Path path;
    try {
      path = root.resolve(file).normalize();
    } catch (InvalidPathException noPathOnThisSystem) {
      return encode(file);
    }
    if (!Objects.equals(path.getRoot(), root.getRoot())) {
      return path.toUri().toASCIIString();
    }
    String relative = root.relativize(path).toString();
    return relative.isEmpty()
        ? "."
        : encode(relative.replace(path.getFileSystem().getSeparator(), "/"));
  }

  private static String encode(String path) {
    StringBuilder uri = new StringBuilder();
    for (byte b : path.getBytes(StandardCharsets.UTF_8)) {
      if (b > 0 && (Character.isLetterOrDigit(b) || "/-._~".indexOf(b) >= 0)) {
        uri.append((char) b);
      } else {
        uri.append('%').append(HexFormat.of().withUpperCase().toHexDigits(b));
      }
    }
    return uri.toString();
  }
}
