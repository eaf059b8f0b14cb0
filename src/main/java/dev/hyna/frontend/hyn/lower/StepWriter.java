package dev.hyna.frontend.hyn.lower;

import dev.hyna.frontend.hyn.syntax.Errors;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Origin;
import dev.hyna.program.ProgramBuilder;
import dev.hyna.program.Rewriter;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes the threads' graphs. Steps go from label to label, and labels can be merged, so that
 * control flows together without a step of its own.
 */
final class StepWriter {

  /** The label at which every thread has finished. */
  static final int EXIT = 0;

  private static final int LONGEST_THREAD_NAME = 100;

  record ThreadDraft(
      ProgramBuilder.ThreadBuilder builder, String name, int entry, List<Edge> edges) {}

  record Edge(int from, int to, Expr guard, List<Effect> effects, Origin origin) {}

  private final ProgramBuilder builder;
  private final List<ThreadDraft> threads = new ArrayList<>();
  private final Map<String, Integer> namesakes = new HashMap<>();

  /** A union-find forest in which every label points at itself or at a smaller one. */
  private final List<Integer> merged = new ArrayList<>(List.of(EXIT));

  /** The next step is added to this thread, at this label, within this inlined call. */
  ThreadDraft thread;

  int at;
  Origin.@Nullable Call call;

  StepWriter(ProgramBuilder builder) {
    this.builder = builder;
    thread = addThread("main");
    at = thread.entry();
  }

  /** Threads of one name are told apart by a number. */
  ThreadDraft addThread(String wanted) {
    String name = Errors.shorten(wanted, LONGEST_THREAD_NAME);
    int count = namesakes.merge(name, 1, Integer::sum);
    String unique = count == 1 ? name : name + " #" + count;
    threads.add(new ThreadDraft(builder.thread(unique), unique, newLabel(), new ArrayList<>()));
    return threads.get(threads.size() - 1);
  }

  int threadCount() {
    return threads.size();
  }

  int newLabel() {
    merged.add(merged.size());
    return merged.size() - 1;
  }

  /** Adds a step that leaves this point, and returns the label after it. The point stays. */
  int branch(Expr guard, List<Effect> effects, Origin.Kind kind, Span span) {
    int to = newLabel();
    thread.edges().add(new Edge(at, to, guard, effects, new Origin(kind, span, call)));
    return to;
  }

  void step(Expr guard, List<Effect> effects, Origin.Kind kind, Span span) {
    at = branch(guard, effects, kind, span);
  }

  void await(Expr guard, List<Effect> effects, Span span) {
    step(guard, effects, Origin.Kind.WAIT, span);
  }

  void statement(List<Effect> effects, Span span) {
    step(Expr.of(true), effects, Origin.Kind.STATEMENT, span);
  }

  /**
   * Evaluates a condition. The point moves to where it was true, and the label for false is
   * returned.
   */
  int test(Expr condition, List<Effect> ifTrue, List<Effect> ifFalse, Span span) {
    int onTrue = branch(condition, ifTrue, Origin.Kind.BRANCH_TRUE, span);
    int onFalse = branch(Expr.not(condition), ifFalse, Origin.Kind.BRANCH_FALSE, span);
    at = onTrue;
    return onFalse;
  }

  /** Control flows from this point to a label without a step, and writing goes on at another. */
  void leave(int target, int next) {
    merge(at, target);
    at = next;
  }

  /** Control flows on to a label, and so does the point. */
  void join(int label) {
    leave(label, label);
  }

  /** Makes two labels one location. Steps may leave at most one of them so far. */
  void merge(int one, int other) {
    int a = root(one);
    int b = root(other);
    merged.set(Math.max(a, b), Math.min(a, b));
  }

  private int root(int label) {
    int at = label;
    while (merged.get(at) != at) {
      merged.set(at, merged.get(merged.get(at)));
      at = merged.get(at);
    }
    return at;
  }

  /** Hands the steps to the builder, with a location for each set of merged labels. */
  void finish(Rewriter rewriter) {
    int[] locations = new int[merged.size()];
    for (ThreadDraft each : threads) {
      IntStream.concat(
              IntStream.of(each.entry()),
              each.edges().stream().flatMapToInt(edge -> IntStream.of(edge.from(), edge.to())))
          .map(this::root)
          .filter(label -> label != EXIT)
          .sorted()
          .distinct()
          .forEach(label -> locations[label] = each.builder().newLocation());
      each.builder().setEntry(locations[root(each.entry())]);
      for (Edge edge : each.edges()) {
        each.builder()
            .step(
                locations[root(edge.from())],
                locations[root(edge.to())],
                rewriter.rewrite(edge.guard()),
                rewriter.rewrite(edge.effects()),
                edge.origin());
      }
    }
  }
}
