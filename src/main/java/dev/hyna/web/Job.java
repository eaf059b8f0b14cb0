package dev.hyna.web;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a request asks for. Its name only labels the text and picks the language: no file is read.
 *
 * @param policy the text of a policy file, to stand in for the program's policies
 * @param exercise the path of the lesson's program, for {@link Operation#GRADE}
 * @param start for {@link Operation#STEP}, the way to begin, of which only a model has several
 * @param secrets initial values by name; those that it lacks take their type's default
 */
record Job(
    Operation operation,
    String name,
    String text,
    @Nullable String policy,
    @Nullable String exercise,
    int start,
    Map<String, String> secrets,
    List<Choice> moves) {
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

  record Choice(@Nullable Integer step, @Nullable String input) {}

  /** Gson passes null for a member that the request lacks. */
  Job {
    secrets = Objects.requireNonNullElse(secrets, Map.of());
    moves = Objects.requireNonNullElse(moves, List.of());
  }

  static Job parse(Operation operation, String body) throws HttpError {
    Job job;
    try {
      JsonObject json = JsonParser.parseString(body).getAsJsonObject();
      json.addProperty("operation", operation.name());
      job = new Gson().fromJson(json, Job.class);
    } catch (JsonParseException | IllegalStateException | NumberFormatException e) {
      throw new HttpError(400, "The request is not the JSON object that this route takes.");
    }
    if (job.name == null || job.text == null || job.name.length() > LONGEST_NAME) {
      throw new HttpError(
          400, "A request needs a text, and a name of at most " + LONGEST_NAME + " characters.");
    } else if (job.moves.stream().anyMatch(move -> move == null || move.step == null)
        || job.secrets.values().stream().anyMatch(Objects::isNull)) {
      throw new HttpError(400, "Each move needs a step, and each secret a value.");
    } else if (job.moves.size() > MOST_MOVES) {
      throw new HttpError(413, "A schedule may have at most " + MOST_MOVES + " steps.");
    }
    return job;
  }
}
