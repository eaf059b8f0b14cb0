package dev.hyna.report.machine;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Collection;

/** Gson's streaming writer, for a document in memory. It starts much faster than Gson's trees. */
public final class Json {
  /** Writes one value. */
  public interface Content {
    void write(JsonWriter json) throws IOException;
  }

  private Json() {}

  /** Indented, with a final newline. */
  public static String document(Content content) {
    StringWriter text = new StringWriter();
    try (JsonWriter json = new JsonWriter(text)) {
      json.setIndent("  ");
      content.write(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  /** An array of the items' spellings. */
  public static void strings(JsonWriter json, Collection<?> items) throws IOException {
    json.beginArray();
    for (Object item : items) {
      json.value(item.toString());
    }
    json.endArray();
  }
}
