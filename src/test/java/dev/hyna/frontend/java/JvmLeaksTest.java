package dev.hyna.frontend.java;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.hyna.analysis.Report;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Programs that leak through a corner of the JDK, which a model could easily leave out. */
class JvmLeaksTest {
  private static final Jvm JVM = Case.compile(programs());

  static List<Case> programs() {
    return Case.read("leaks.txt");
  }

  private static JavaPrograms.Behaviour onJvm(Case program, boolean secret)
      throws InterruptedException {
    return JVM.runWithThreads(
        classes ->
            classes
                .loadClass(program.className())
                .getMethod("run", boolean.class)
                .invoke(null, secret));
  }

  @ParameterizedTest
  @MethodSource("programs")
  void aLeakThatTheJvmShowsIsNotProvedAway(Case program) throws InterruptedException {
    String verdict = program.title().substring(0, program.title().indexOf(':'));
    assertEquals(
        verdict.equals("holds"),
        onJvm(program, false).equals(onJvm(program, true)),
        "the JVM shows the same for both secrets");
    Report report = JavaPrograms.check(program.text(), "Case.run");
    assertEquals(
        verdict, report.verdict().name().toLowerCase(Locale.ROOT), report.diagnostics()::toString);
  }
}
