package dev.hyna.web;

import com.google.gson.Gson;
import dev.hyna.work.Progress;
import java.util.Map;

/**
 * The lines of an answer, the same from worker to server as from server to browser. Each is a JSON
 * object, known by its first member: any number of {@code waiting} and {@code progress}, then one
 * {@code result} or {@code failure}.
 */
final class AnswerLines {
  /** From a worker to the server only: the job needs more time or memory than a first try has. */
  static final String UNFINISHED = "{\"unfinished\":true}";

  /** Says nothing. Writing it is how the server learns that the client has gone. */
  static final String HEARTBEAT = "{}";

  private AnswerLines() {}

  static String waiting(int ahead) {
    return "{\"waiting\":true,\"ahead\":" + ahead + "}";
  }

  static String progress(Progress progress) {
    return line("progress", new Counts(progress.worlds(), progress.slices()));
  }

  static String result(Object view) {
    return line("result", view);
  }

  static String failure(String sentence) {
    return line("failure", sentence);
  }

  /** The JVM may print warnings of its own among a worker's lines. */
  static boolean isOurs(String line) {
    return line.startsWith("{\"");
  }

  static boolean isLast(String line) {
    return line.equals(UNFINISHED)
        || line.startsWith("{\"result\"")
        || line.startsWith("{\"failure\"");
  }

  private static String line(String kind, Object content) {
    return new Gson().toJson(Map.of(kind, content));
  }

  record Counts(double worlds, long slices) {
    Counts {
      worlds = Math.min(worlds, Double.MAX_VALUE);
    }
  }
}
