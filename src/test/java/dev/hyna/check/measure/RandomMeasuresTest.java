package dev.hyna.check.measure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.check.CheckOptions;
import dev.hyna.check.EngineChoice;
import dev.hyna.check.Outcome;
import dev.hyna.check.Scheduling;
import dev.hyna.check.Scope;
import dev.hyna.check.driver.Checker;
import dev.hyna.check.secrecy.NaiveViews;
import dev.hyna.check.secrecy.RandomLeaks;
import dev.hyna.check.view.Fractions;
import dev.hyna.check.view.ViewedProgram;
import dev.hyna.check.view.Viewer;
import dev.hyna.policy.Definition;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.program.Program;
import dev.hyna.testing.Programs;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Holds the figures against their definitions over {@link NaiveViews}, and counting against
 * listing.
 */
class RandomMeasuresTest {
  private static final int LENGTH = 14;

  private static Leakage measure(Program program, boolean time, Scheduling scheduling) {
    return LeakMeter.measure(
        program, time, scheduling, secret -> true, Budget.unlimited().limitedTo(400_000));
  }

  /** The sum of a score over all whole views that begin so, with the best choice of each input. */
  private static double best(
      NaiveViews naive, List<String> view, ToDoubleFunction<double[]> score) {
    Map<String, List<List<String>>> options = new HashMap<>();
    naive.views.stream()
        .flatMap(own -> own.keySet().stream())
        .filter(
            longer ->
                longer.size() == view.size() + 1 && longer.subList(0, view.size()).equals(view))
        .distinct()
        .forEach(
            longer ->
                options
                    .computeIfAbsent(
                        longer.get(view.size()).replaceAll("^i\\(.*", "i"),
                        unused -> new ArrayList<>())
                    .add(longer));
    double[] ending = new double[naive.views.size()];
    for (int secret = 0; secret < ending.length; secret++) {
      Map<List<String>, BigFraction> own = naive.views.get(secret);
      BigFraction rest = own.getOrDefault(view, BigFraction.ZERO);
      for (List<List<String>> values : options.values()) {
        rest = rest.subtract(own.getOrDefault(values.get(0), BigFraction.ZERO));
      }
      ending[secret] = rest.doubleValue() / ending.length;
    }
    return score.applyAsDouble(ending)
        + options.values().stream()
            .mapToDouble(
                values ->
                    values.stream()
                        .mapToDouble(longer -> best(naive, longer, score))
                        .max()
                        .orElseThrow())
            .sum();
  }

  private static double negatedEntropy(double[] masses) {
    double all = Arrays.stream(masses).sum();
    return Arrays.stream(masses)
        .filter(mass -> mass > 0)
        .map(mass -> mass * Math.log(mass / all) / Math.log(2))
        .sum();
  }

  @Test
  void figuresAreThoseOfTheDefinition() {
    Set<BigFraction> factors = new HashSet<>();
    RandomLeaks.seeds(70)
        .forEach(
            seed -> {
              String text = RandomLeaks.program(seed + 6_000_000L, true);
              Program program = Programs.load(text).program();
              Definition definition = seed % 3 == 0 ? Definition.TIMING : Definition.PROBABILISTIC;
              NaiveViews naive;
              try {
                naive =
                    new NaiveViews(
                        program,
                        definition.policy(program, null),
                        definition,
                        Scheduling.UNIFORM,
                        LENGTH);
              } catch (NaiveViews.TooLarge e) {
                return;
              }
              Leakage leakage = measure(program, seed % 3 == 0, Scheduling.UNIFORM);
              int secrets = naive.views.size();
              double factor =
                  secrets
                      * best(naive, List.of(), masses -> Arrays.stream(masses).max().orElseThrow());
              assertTrue(factor <= leakage.most().doubleValue() + 1e-9, text);
              if (naive.views.stream()
                  .flatMap(own -> own.keySet().stream())
                  .allMatch(view -> view.size() < LENGTH)) {
                assertTrue(leakage.isExact(), text);
                assertEquals(factor, leakage.least().doubleValue(), 1e-9, text);
                double shannon =
                    Math.log(secrets) / Math.log(2)
                        + best(naive, List.of(), RandomMeasuresTest::negatedEntropy);
                assertEquals(shannon, leakage.shannonBits(), 1e-9, text);
                factors.add(leakage.least());
              }
            });
    assertTrue(factors.size() > 2, factors.toString());
  }

  @Test
  void withoutReleasesTheFactorIsOneJustWhereProbabilisticHolds() {
    Set<Boolean> verdicts = new HashSet<>();
    RandomLeaks.seeds(25)
        .forEach(
            seed -> {
              String text = RandomLeaks.program(seed + 7_000_000L, false).replace("read(s); ", "");
              Program program = Programs.load(text).program();
              Scheduling scheduling = seed % 2 == 0 ? Scheduling.UNIFORM : Scheduling.ROUND_ROBIN;
              Leakage leakage = measure(program, false, scheduling);
              List<PolicyAutomaton> policy =
                  List.of(Definition.PROBABILISTIC.policy(program, null));
              Outcome outcome =
                  Checker.check(
                      program,
                      policy,
                      new CheckOptions(EngineChoice.AUTO, true, false, Scope.ALL, scheduling),
                      Budget.unlimited().limitedTo(3_000_000));
              assertTrue(!outcome.holds() || leakage.least().equals(BigFraction.ONE), text);
              assertTrue(
                  outcome.violations().isEmpty() || !leakage.most().equals(BigFraction.ONE), text);
              verdicts.add(outcome.holds());
            });
    assertEquals(Set.of(true, false), verdicts);
  }

  @Test
  void countingViewsGivesWhatListingDoes() {
    Set<BigFraction> factors = new HashSet<>();
    RandomLeaks.seeds(80)
        .forEach(
            seed -> {
              String text =
                  RandomLeaks.program(seed + 8_000_000L, true)
                      .replace("h : 0..3", seed % 2 == 0 ? "h : -3..9" : "h : 2..12")
                      .replace("random(0..3)", "2");
              Program program = Programs.load(text).program();
              Viewer viewer =
                  Viewer.of(seed % 3 == 0 ? Definition.TIMING : Definition.PROBABILISTIC, program);
              Budget budget = Budget.unlimited().limitedTo(300_000);
              ViewedProgram viewed =
                  new ViewedProgram(program, viewer, Scheduling.UNIFORM, true, budget);
              Leakage counted;
              Leakage listed;
              try {
                counted =
                    ViewCount.applies(viewed) ? new ViewCount(viewed, budget).measure() : null;
                listed =
                    counted == null ? null : measure(program, seed % 3 == 0, Scheduling.UNIFORM);
              } catch (GaveUp e) {
                return;
              }
              if (listed != null && listed.isExact() && counted.isExact()) {
                assertEquals(listed.least(), counted.least(), text);
                if (counted.shannonBits() != null && listed.shannonBits() != null) {
                  assertEquals(listed.shannonBits(), counted.shannonBits(), 1e-9, text);
                }
                factors.add(counted.least());
              }
            });
    assertTrue(factors.size() > 2, factors.toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "output(h >> 8);|16777216",
        "output(h % 1000);|1000",
        "for (i : 1..3) { read(h); output(h > 9); }|8",
        "output(h * 3 + 1);|4294967296",
        "output(h < 0x80000000 ? h : 0);|2147483648",
        "secret k : u32; output(h + k);|8589934591",
        "public g : u32; for (i : 1..3) { read(g); output(h == g); }|4",
        "public g : u32; for (i : 1..5) { read(g); output(h < g); }|32",
        "public g : u32; read(g); output(h ^ g);|4294967296"
      })
  void measuresWideSecrets(String body, String factor) {
    Program program = Programs.load("secret h : u32; " + body).program();
    Leakage leakage =
        LeakMeter.measure(program, false, Scheduling.UNIFORM, secret -> true, Budget.unlimited());
    assertEquals(
        List.of(factor, factor),
        List.of(Fractions.exact(leakage.least()), Fractions.exact(leakage.most())));
  }
}
