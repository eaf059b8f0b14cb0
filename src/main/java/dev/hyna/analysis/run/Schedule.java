package dev.hyna.analysis.run;

import dev.hyna.program.Program;
import dev.hyna.program.ThreadGraph;
import dev.hyna.source.InputException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The threads that a user wants to move, in order. */
final class Schedule {
  private static final Pattern REPEATED = Pattern.compile("(.+)\\*([1-9][0-9]{0,8})");

  private record Turn(int thread, int steps) {}

  private final Deque<Turn> turns = new ArrayDeque<>();

  /**
   * The text lists threads by name or number, each with an optional count: {@code main,1*3,P(y,
   * 2)}.
   */
  Schedule(@Nullable String text, Program program) throws InputException {
    Map<String, Integer> threads = new HashMap<>();
    for (ThreadGraph thread : program.threads()) {
      threads.putIfAbsent(program.notation().name(thread), thread.id());
      threads.put(thread.name().replace(" ", ""), thread.id());
      threads.put(Integer.toString(thread.id()), thread.id());
    }
    for (String entry : text == null ? List.<String>of() : entries(text.replace(" ", ""))) {
      Matcher repeated = REPEATED.matcher(entry);
      boolean repeats = repeated.matches();
      Integer thread = threads.get(repeats ? repeated.group(1) : entry);
      if (thread == null) {
        throw RunMisfit.BAD_RUN.because(
            "--schedule names `" + entry + "`, which is no thread",
            null,
            "the threads are " + describe(program.threads().stream()));
      }
      turns.add(new Turn(thread, repeats ? Integer.parseInt(repeated.group(2)) : 1));
    }
  }

  static String describe(Stream<ThreadGraph> threads) {
    return threads
        .limit(20)
        .map(thread -> thread.id() + " = " + thread.name())
        .collect(Collectors.joining("; "));
  }

  /** Splits at the commas outside parentheses. */
  private static List<String> entries(String text) {
    List<String> entries = new ArrayList<>();
    int depth = 0;
    int start = 0;
    for (int at = 0; at < text.length(); at++) {
      depth += text.charAt(at) == '(' ? 1 : text.charAt(at) == ')' ? -1 : 0;
      if (depth == 0 && text.charAt(at) == ',') {
        entries.add(text.substring(start, at));
        start = at + 1;
      }
    }
    entries.add(text.substring(start));
    return entries;
  }

  boolean isEmpty() {
    return turns.isEmpty();
  }

  int next() {
    return turns.getFirst().thread();
  }

  void advance() {
    Turn turn = turns.removeFirst();
    if (turn.steps() > 1) {
      turns.addFirst(new Turn(turn.thread(), turn.steps() - 1));
    }
  }

  long remaining() {
    return turns.stream().mapToLong(Turn::steps).sum();
  }
}
