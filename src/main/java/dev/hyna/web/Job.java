package dev.hyna.web;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a request asks for. Its name only labels the text and picks the language: no file is read.
 *
 * @param policy the text of a policy file, to stand in for the program's policies
 * @param exercise the path of the lesson's program, for {@link Operation#GRADE}
 * @param schedule what to replay, for {@link Operation#STEP}
 */
record Job(
    Operation operation,
    String name,
    String text,
    @Nullable String policy,
    @Nullable String exercise,
    Schedule schedule) {
  private static final int LONGEST_NAME = 200;
  private static final int MOST_MOVES = 5000;

  enum Operation {
    CHECK,
    COMPARE,
    MEASURE,
    GRADE,
    REPAIR,
    LOAD,
    STEP;

    String route() {
      return "/api/v1/" + name().toLowerCase(Locale.ROOT);
    }

    /** Whether it serves typing and stepping, which must never wait for a check. */
    boolean isEditing() {
      return this == LOAD || this == STEP;
    }
  }

  /** Secrets are initial values by name; those that it lacks take their type's default. */
  record Schedule(int start, Map<String, String> secrets, List<Choice> moves) {}

  record Choice(int step, @Nullable String input) {}

  static Job parse(Operation operation, String body) throws HttpError {
    try {
      JsonObject json = JsonParser.parseString(body).getAsJsonObject();
      String name = string(json, "name");
      String text = string(json, "text");
      if (name == null || text == null || name.length() > LONGEST_NAME) {
        throw new HttpError(
            400, "A request needs a text, and a name of at most " + LONGEST_NAME + " characters.");
      }
      return new Job(
          operation, name, text, string(json, "policy"), string(json, "exercise"), schedule(json));
    } catch (JsonParseException
        | IllegalStateException
        | UnsupportedOperationException
        | NumberFormatException e) {
      throw new HttpError(400, "The request is not the JSON object that this route takes.");
    }
  }

  private static Schedule schedule(JsonObject json) throws HttpError {
    Map<String, String> secrets = new LinkedHashMap<>();
    if (json.has("secrets")) {
      json.get("secrets")
          .getAsJsonObject()
          .asMap()
          .forEach((cell, value) -> secrets.put(cell, value.getAsString()));
    }
    List<Choice> moves = new ArrayList<>();
    for (JsonElement move :
        json.has("moves") ? json.get("moves").getAsJsonArray() : new JsonArray()) {
      moves.add(
          new Choice(
              number(move.getAsJsonObject(), "step", -1), string(move.getAsJsonObject(), "input")));
    }
    if (moves.size() > MOST_MOVES) {
      throw new HttpError(413, "A schedule may have at most " + MOST_MOVES + " steps.");
    }
    return new Schedule(number(json, "start", 0), secrets, moves);
  }

  private static int number(JsonObject json, String member, int absent) {
    String digits = string(json, member);
    return digits == null ? absent : Integer.parseInt(digits);
  }

  private static @Nullable String string(JsonObject json, String member) {
    JsonElement value = json.get(member);
    return value == null || value.isJsonNull() ? null : value.getAsJsonPrimitive().getAsString();
  }
}
