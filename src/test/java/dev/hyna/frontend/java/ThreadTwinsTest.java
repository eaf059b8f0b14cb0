package dev.hyna.frontend.java;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.Move;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.source.InputException;
import dev.hyna.testing.Programs;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/**
 * Writes each seeded threaded program twice: in Java, and in Hyna's own language with every access
 * to a field spelled as a statement. Over all schedules, the two must print the same sequences, so
 * folding and fusing have lost no interleaving and made up none.
 */
class ThreadTwinsTest {
  private record Twin(String java, String hyn) {
    Twin then(Twin next) {
      return new Twin(java + next.java, hyn + next.hyn);
    }
  }

  private record Point(World world, String printed) {}

  private final Random random = new Random();
  private int names;
  private int threads;

  @Test
  void bothPrintTheSameSequences() throws InputException {
    int first = Integer.getInteger("hyna.firstSeed", 0);
    for (int seed = first; seed < first + Integer.getInteger("hyna.seeds", 25); seed++) {
      random.setSeed(seed * 0x9E3779B97F4A7C15L);
      threads = 0;
      Twin body =
          block(0, false)
              .then(fork(2))
              .then(block(1, false))
              .then(new Twin("System.out.println(x * 4 + y);", "output(x * 4 + y);"));
      String java =
          "class A { @Secret static int unused; static int x, y = 1; static final int[] a = new int[2];\n"
              + "static void join(Thread t) { try { t.join(); } catch (InterruptedException e) {} }\nstatic void main() {\n"
              + body.java()
              + "}}";
      String hyn = "var x : 0..3; var y : 0..3 := 1; var a[2] : 0..3; mutex m;\n" + body.hyn();
      assertEquals(
          sequences(Programs.load(hyn).program()),
          sequences(JavaPrograms.load(java, null).program()),
          "seed " + seed + "\n" + java);
    }
  }

  private static Set<String> sequences(Program program) {
    Interpreter interpreter = new Interpreter(program);
    Set<Point> seen = new HashSet<>();
    Deque<Point> pending =
        new ArrayDeque<>(
            List.of(new Point(World.initial(program, program.starts().get(0), Map.of()), "")));
    Set<String> sequences = new TreeSet<>();
    while (!pending.isEmpty()) {
      Point point = pending.pop();
      sequences.add(point.printed() + (point.world().finished() ? "." : ""));
      for (Step step : interpreter.enabled(point.world())) {
        Transition made = interpreter.apply(point.world(), new Move(step, null));
        Point next =
            new Point(
                made.after(),
                point.printed() + (made.output() == null ? "" : made.output().value() + " "));
        if (seen.add(next)) {
          pending.push(next);
        }
      }
    }
    return sequences;
  }

  private Twin fork(int depth) {
    String name = "t" + names++;
    threads++;
    Twin child = block(depth - 1, false);
    Twin parent = block(depth - 1, false);
    return new Twin(
        "Thread "
            + name
            + " = new Thread(() -> {\n"
            + child.java()
            + "}); "
            + name
            + ".start();\n"
            + parent.java()
            + "join("
            + name
            + ");\n",
        "{" + child.hyn() + "} || {" + parent.hyn() + "}\n");
  }

  private Twin block(int depth, boolean locked) {
    Twin block = statement(depth, locked);
    return random.nextBoolean() ? block : block.then(statement(depth, locked));
  }

  /** A value in Java, and the declaration that reads it into a local of that name. */
  private Twin value(String local) {
    String text = List.of("x", "y", "x", "y", "a[0]", "a[1]", "1", "2").get(random.nextInt(8));
    return new Twin(text, "var " + local + " : 0..3 := " + text + "; ");
  }

  private Twin statement(int depth, boolean locked) {
    String p = "p" + names++;
    String q = "q" + names++;
    Twin left = value(p);
    Twin right = value(q);
    String reads = left.hyn() + right.hyn();
    String field = random.nextBoolean() ? "x" : "y";
    int choice = random.nextInt(depth > 0 ? 10 : 5);
    if (choice >= 8 && threads < 2 && !locked) {
      return fork(depth);
    }
    Twin inner = choice >= 5 ? block(depth - 1, locked || choice >= 7) : new Twin("", "");
    return switch (choice) {
      case 0, 1 ->
          new Twin(
              field + " = " + left.java() + " + " + right.java() + " & 3;\n",
              "{" + reads + field + " := " + p + " + " + q + ";}");
      case 2 ->
          new Twin(
              "a[" + left.java() + " & 1] = " + right.java() + ";\n",
              "{" + reads + "a[" + p + " & 1] := " + q + ";}");
      case 3 ->
          new Twin(
              "System.out.println(" + left.java() + " - " + right.java() + ");\n",
              "{" + reads + "output(" + p + " - " + q + ");}");
      case 4 ->
          new Twin(
              "while (" + field + " == 1) " + field + " = " + right.java() + ";\n",
              "while (" + field + " == 1) {" + right.hyn() + field + " := " + q + ";}");
      case 5, 6 ->
          new Twin(
              "if (" + left.java() + " < " + right.java() + ") {\n" + inner.java() + "}\n",
              "{" + reads + "if (" + p + " < " + q + ") {" + inner.hyn() + "}}");
      default ->
          new Twin(
              "synchronized (a) {\n" + inner.java() + "}\n",
              locked ? inner.hyn() : "lock(m);" + inner.hyn() + "unlock(m);");
    };
  }
}
