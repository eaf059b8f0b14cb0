package dev.hyna.cli;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;

/** One run of the command line in this process, and what came of it. */
public record Invocation(int status, String out, String err) {
  /** Lifts a command's own time limit, so that no verdict depends on the machine's speed. */
  public static final String PATIENT = "--timeout=600";

  public static Invocation of(Object... arguments) {
    return withInput("", arguments);
  }

  public static Invocation withInput(String input, Object... arguments) {
    return on(new Terminal(false, false, 0), Map.of(), input, arguments);
  }

  static Invocation on(
      Terminal terminal, Map<String, String> environment, String input, Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Host host =
        new Host(
            new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)),
            out,
            err,
            environment,
            terminal);
    int status = Main.run(host, Arrays.stream(arguments).map(String::valueOf).toList());
    return new Invocation(
        status, out.toString(terminal.charset()), err.toString(terminal.charset()));
  }

  public JsonObject json() {
    return JsonParser.parseString(out).getAsJsonObject();
  }

  /** One entry of the JSON document's results. */
  public JsonObject result(int index) {
    return json().getAsJsonArray("results").get(index).getAsJsonObject();
  }
}
