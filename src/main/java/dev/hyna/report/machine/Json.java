package dev.hyna.report.machine;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** Gson's streaming writer, for a document in memory. It starts much faster than Gson's trees. */
public final class Json {
  /** Writes one value. */
  public interface Content {
    void write(JsonWriter json) throws IOException;
  }

  /** Writes one item of an array. */
  public interface Item<T> {
    void write(JsonWriter json, T item) throws IOException;
  }

  private Json() {}

  /** The document that most commands print: a version, and a result for each file. */
  public static <T> String results(List<T> results, Item<T> each) {
    return document(
        json ->
            array(json.beginObject().name("version").value(1).name("results"), results, each)
                .endObject());
  }

  public static <T> JsonWriter array(JsonWriter json, Collection<T> items, Item<T> each)
      throws IOException {
    json.beginArray();
    for (T item : items) {
      each.write(json, item);
    }
    return json.endArray();
  }

  /** An object whose members are texts. */
  static JsonWriter texts(JsonWriter json, Map<String, String> members) throws IOException {
    json.beginObject();
    for (Map.Entry<String, String> member : members.entrySet()) {
      json.name(member.getKey()).value(member.getValue());
    }
    return json.endObject();
  }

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
    array(json, items, (same, item) -> same.value(item.toString()));
  }
}
