package dev.hyna.explain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.analysis.Report;
import dev.hyna.check.CheckOptions;
import dev.hyna.report.Style;
import dev.hyna.report.TextReport;
import dev.hyna.source.SourceFile;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A finding names what the user wrote, and quotes what the JVM would print. */
class JavaWordingTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '~',
      textBlock =
          """
          List<Integer> list = new ArrayList<>(); list.add(h); System.out.println(list.get(0)); => `h` goes into `list`
          List<String> seen = new ArrayList<>(); if (h > 0) seen.add("x"); System.out.println(seen.size()); => decides whether `seen` changes
          Box a = Box.make(); Box b = Box.make(); b.n = h; System.out.println(a.n + b.n); => `h` is copied into `b.n`
          Box a = new Box(); a.items.add(h); System.out.println(a.items); => a value from `a.items` goes into this output
          int[] counts = new int[2]; counts[h & 1] = 1; System.out.println(counts[0]); => `counts[0]` goes into this output
          System.out.println("hi"); System.out.print("pin "); System.out.println(h + "!"); => `out` gets "hi", then "pin 1!".
          if (c == 'x') System.out.println(c); => With `c` = 'x' (run q), `out` gets "x".
          int o = switch (h) { case 6, 7 -> 1; default -> 2; }; System.out.println(o); => the test decides what `o` gets
          Box a = new Box(); Thread t = new Thread(() -> a.n++); t.start(); a.n++; try { t.join(); } catch (Exception e) {} System.out.println(a.n); => reads a.n = 0
          if (Flow.secretBoolean()) System.out.println(1); => sink: `secretBoolean()` decides whether
          var pool = java.util.concurrent.Executors.newFixedThreadPool(1); var job = pool.submit(() -> h); try { System.out.println(job.get()); } catch (Exception e) {} pool.shutdown(); => pool worker 1
          StringBuilder log = new StringBuilder(); log.append(h); System.out.println("log " + log); => `h` goes into `log`
          String message = "pin " + h; System.out.println(message); => `message` goes into this output
          try { int q = 9 / h; System.out.println("ok"); } catch (Exception e) {} => `h` decides whether this throws
          try { System.out.println(0 / h); } catch (Exception e) {} => sink: `h` decides whether this output happens
          Box a = new Box(); Thread t = new Thread(() -> a.n = h); t.start(); System.out.println("n " + a.n); => * t 7 a.n = h a.n = 0 a.n = 1 > main
          """)
  void namesNothingInsideTheJdk(String statements, String words) {
    Report report = check("", statements);
    for (boolean verbose : new boolean[] {false, true}) {
      String text = render(report, verbose);
      assertTrue(verbose || text.contains(words), text);
      assertFalse(
          Pattern.compile("\\w#\\d|\\{}\"|\\{char}")
              .matcher(text.replaceAll("warning.*", ""))
              .find(),
          text);
    }
  }

  @Test
  void aCrashThatTheDefaultPolicyExcusesIsToldOnceAndWithoutNodes() {
    String text =
        render(
            check("", "if (h > 0) throw new IllegalStateException(); System.out.println(1);"),
            false);
    assertEquals(2, text.split("blind-spot", -1).length, text);
    assertFalse(text.contains("node") || text.contains("od("), text);
  }

  @Test
  void aTestThatBothRunsPassIsNotMarked() {
    String text = render(check("", "if (h != 9) System.out.println(h);"), false);
    assertTrue(text.contains("sink: `h` goes into this output") && !text.contains("steers"), text);
  }

  @Test
  void aMismatchOnStandardInputMayHaveAMessage() {
    String statements =
        "try { new Scanner(System.in).nextInt(); } catch (InputMismatchException e) { if (e.getMessage() != null) System.out.println(h); }";
    assertEquals(Report.Status.VIOLATED, check("", statements).verdict());
  }

  @Test
  void oddsAreThoseOfPrintedText() {
    String text =
        render(
            check(
                "@Policy(\"policy probabilistic;\")",
                "System.out.println(\"rolled \" + new Random().nextInt(h > 0 ? 2 : 3));"),
            false);
    assertTrue(
        text.startsWith("violation[probabilistic]: `out` shows \"rolled 2\" in 1/3 of runs"), text);
  }

  private static Report check(String policy, String statements) {
    String java =
        """
        import dev.hyna.labels.*;
        import java.util.*;
        %s class P {
          @Secret static int h; @Secret static char c;
          static class Box { int n; List<Integer> items = new ArrayList<>(); static Box make() { Box made = new Box(); return made; } }
          public static void main(String[] args) {
            %s
          }
        }
        """
            .formatted(policy, statements);
    return Reports.of(new SourceFile("P.java", java), CheckOptions.DEFAULT);
  }

  private static String render(Report report, boolean verbose) {
    return TextReport.render(report, new Style(400, false, verbose)).replaceAll("\\s+", " ");
  }
}
