package dev.hyna.check.secrecy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.check.Scheduling;
import dev.hyna.check.Violation;
import dev.hyna.check.influence.Independence;
import dev.hyna.check.view.Belief;
import dev.hyna.check.view.CounterAbstraction;
import dev.hyna.check.view.DrawCount;
import dev.hyna.check.view.SecretClasses;
import dev.hyna.check.view.SecretSpace;
import dev.hyna.check.view.SecretValue;
import dev.hyna.check.view.SilentSteps;
import dev.hyna.check.view.ViewChain;
import dev.hyna.check.view.ViewEvent;
import dev.hyna.check.view.ViewedProgram;
import dev.hyna.check.view.Viewer;
import dev.hyna.policy.Definition;
import dev.hyna.program.Program;
import dev.hyna.testing.Programs;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;

/**
 * Holds each shortcut for wide data and many threads against listing, on programs small enough for
 * both.
 */
class RandomProofsTest {
  private static final List<Definition> DEFINITIONS =
      List.of(
          Definition.POSSIBILISTIC,
          Definition.PROBABILISTIC,
          Definition.PROBABILISTIC,
          Definition.TIMING,
          Definition.CONSTANT_TIME);

  /** Of the programs from here on, half are made of races. */
  private static final long RACING = 2_000_000;

  private static ViewedProgram viewed(
      String text, Definition definition, Scheduling scheduling, boolean reduce) {
    Program program = Programs.load(text).program();
    return new ViewedProgram(
        program, Viewer.of(definition, program), scheduling, reduce, Budget.unlimited());
  }

  private static boolean holdsAmong(ViewedProgram viewed, List<SecretValue> secrets) {
    return new ViewSearch(new ViewChain(viewed, List.of(), Budget.unlimited().limitedTo(500_000)))
            .among(secrets)
        == null;
  }

  private static List<SecretValue> all(ViewedProgram viewed) {
    return SecretSpace.endless(viewed, 3).all(Budget.unlimited());
  }

  /** Returns how many programs the test says that it has learned something from. */
  private static long forEach(int seeds, long offset, BiPredicate<Integer, String> test) {
    return RandomLeaks.seeds(seeds)
        .filter(
            seed -> {
              String text =
                  seed % 2 == 0 && offset == RACING
                      ? RandomLeaks.racing(seed)
                      : RandomLeaks.program(seed + offset, true);
              try {
                return test.test(seed, text);
              } catch (GaveUp e) {
                return false;
              } catch (RuntimeException | AssertionError e) {
                throw new AssertionError("seed " + seed + ": " + e + "\n" + text, e);
              }
            })
        .count();
  }

  @Test
  void whatFlowAnalysisProvesHolds() {
    long proved =
        forEach(
            160,
            RACING,
            (seed, text) -> {
              Definition definition = DEFINITIONS.get(seed % DEFINITIONS.size());
              Scheduling scheduling = seed % 3 == 0 ? Scheduling.ROUND_ROBIN : Scheduling.UNIFORM;
              boolean proves =
                  Independence.proves(
                      viewed(text, definition, scheduling, true), true, Budget.unlimited());
              ViewedProgram plain = viewed(text, definition, scheduling, false);
              assertTrue(
                  !proves || holdsAmong(plain, all(plain)), definition + " under " + scheduling);
              return proves;
            });
    assertTrue(proved > 15, "only " + proved + " were proved");
  }

  @Test
  void whatHoldsOfTheSlicedProgramHolds() {
    long proved =
        forEach(
            50,
            RACING,
            (seed, text) -> {
              Definition definition = DEFINITIONS.get(seed % 3);
              boolean proves =
                  new ViewDecider(
                          viewed(text, definition, Scheduling.UNIFORM, true),
                          Budget.unlimited(),
                          unused -> {})
                      .holdsUntimed();
              ViewedProgram plain = viewed(text, definition, Scheduling.UNIFORM, false);
              assertTrue(!proves || holdsAmong(plain, all(plain)), definition.id());
              return proves;
            });
    assertTrue(proved > 5);
  }

  @Test
  void countedDrawsGiveTheListedOdds() {
    long compared =
        forEach(
            60,
            13_000_000,
            (seed, text) -> {
              String drawing =
                  text.replaceAll("read\\(i\\);|emit [^;]*;|u := declassify[^;]*;", "skip;")
                      .replace("flip(1, 3)", "random(bool)")
                      .replace("action A, B;", "k := random(0..299);");
              ViewedProgram viewed =
                  viewed(drawing, Definition.PROBABILISTIC, Scheduling.UNIFORM, true);
              if (!DrawCount.applies(viewed)) {
                return false;
              }
              Budget budget = Budget.unlimited().limitedTo(300_000);
              SecretValue secret = all(viewed).get(seed % all(viewed).size());
              ViewChain chain = new ViewChain(viewed, List.of(), budget);
              SilentSteps silent = new SilentSteps(chain);
              List<ViewEvent> view = new ArrayList<>();
              Belief belief = Belief.of(chain.start(secret));
              while (view.size() < 4 && !silent.next(belief).isEmpty()) {
                List<ViewEvent> events = List.copyOf(silent.next(belief).keySet());
                view.add(events.get(seed % events.size()));
                belief = silent.next(belief).get(view.get(view.size() - 1));
              }
              assertEquals(
                  belief.mass(), new DrawCount(viewed, secret, view, budget).chance(view.size()));
              assertTrue(
                  new WideDraws(viewed, budget).among(all(viewed)) == null
                      || !holdsAmong(viewed, all(viewed)));
              return true;
            });
    assertTrue(compared > 3);
  }

  @Test
  void oneSecretOfEachClassGivesTheVerdictOfAll() {
    long compared =
        forEach(
            30,
            3_000_000,
            (seed, text) -> {
              ViewedProgram viewed =
                  viewed(text, DEFINITIONS.get(seed % 4), Scheduling.UNIFORM, true);
              List<SecretClasses.Member> members =
                  SecretClasses.of(viewed, List.of(), Budget.unlimited().limitedTo(1_000_000));
              if (!text.contains("read(s)")) {
                assertEquals(
                    SecretSpace.endless(viewed, 1).size(),
                    members.stream()
                        .map(SecretClasses.Member::count)
                        .reduce(BigInteger.ZERO, BigInteger::add));
              }
              assertEquals(
                  holdsAmong(viewed, all(viewed)),
                  holdsAmong(viewed, members.stream().map(SecretClasses.Member::secret).toList()));
              return true;
            });
    assertTrue(compared > 15);
  }

  @Test
  void boundsEncloseTheExactOdds() {
    long refuted =
        forEach(
            30,
            4_000_000,
            (seed, text) -> {
              ViewedProgram viewed =
                  viewed(text, DEFINITIONS.get(1 + seed % 3), Scheduling.UNIFORM, true);
              Budget budget = Budget.unlimited().limitedTo(200_000);
              if (!viewed.threadsAreAnonymous()) {
                return false;
              }
              SecretValue secret = all(viewed).get(seed % all(viewed).size());
              OddsBounds bounds =
                  new OddsBounds(new CounterAbstraction(viewed, budget), secret, 6, budget);
              IntStream.range(0, 12).forEach(step -> bounds.advance());
              ViewChain chain = new ViewChain(viewed, List.of(), budget);
              assertEncloses(
                  bounds.root, 0, Belief.of(chain.start(secret)), new SilentSteps(chain));
              ViewedProgram possible =
                  viewed(text, Definition.POSSIBILISTIC, Scheduling.UNIFORM, true);
              assertTrue(
                  new BoundsComparison(possible, budget).impossibleEvent(all(possible)) == null
                      || !holdsAmong(possible, all(possible)));
              Violation violation = new BoundsComparison(viewed, budget).among(all(viewed));
              assertTrue(violation == null || !holdsAmong(viewed, all(viewed)));
              return violation != null;
            });
    assertTrue(refuted > 2);
  }

  private static void assertEncloses(
      OddsBounds.Prefix view, long open, Belief belief, SilentSteps silent) {
    BigFraction exact = belief.mass().multiply(1L << 60);
    assertTrue(
        BigFraction.of(view.reached).compareTo(exact) <= 0
            && exact.compareTo(BigFraction.of(view.reached + open)) <= 0);
    Map<ViewEvent, Belief> next = silent.next(belief);
    view.next.forEach(
        (event, longer) -> assertEncloses(longer, open + view.open(), next.get(event), silent));
  }

  @Test
  void aProofForEveryStreamHoldsForShortOnes() {
    long proved =
        forEach(
            30,
            5_000_000,
            (seed, text) -> {
              String looping =
                  text.replace("action A, B;", "action A, B; do { read(s); ")
                      + "} while ("
                      + (seed % 3 == 0 ? "s" : "true")
                      + ");";
              ViewedProgram viewed =
                  viewed(looping, DEFINITIONS.get(seed % 4), Scheduling.UNIFORM, true);
              boolean proves =
                  UnboundedStreams.proves(viewed, false, Budget.unlimited().limitedTo(300_000));
              assertTrue(!proves || holdsAmong(viewed, all(viewed)));
              return proves;
            });
    assertTrue(proved > 1);
  }
}
