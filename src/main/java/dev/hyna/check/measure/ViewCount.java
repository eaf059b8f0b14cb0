package dev.hyna.check.measure;

import dev.hyna.check.execution.BddAlgebra;
import dev.hyna.check.execution.TraceLabel;
import dev.hyna.check.symbolic.bdd.Bdd;
import dev.hyna.check.view.Fractions;
import dev.hyna.check.view.SymbolicSecret;
import dev.hyna.check.view.SymbolicViews;
import dev.hyna.check.view.SymbolicViews.SymbolicView;
import dev.hyna.check.view.ViewedProgram;
import dev.hyna.flow.Graphs;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Measures a program with one thread and no draw, at any width. There the secret and the inputs fix
 * the view, so the factor is the number of different views, under the inputs that make it largest.
 */
final class ViewCount {
  private static final long WORK_FOR_A_TRY = 8_000_000;
  private static final int MOST_VIEWS = 2048;

  private final SymbolicSecret secret;
  private final Bdd bdd;
  private final Budget budget;
  private final List<SymbolicView> views;
  private final int secretCube;
  private final BigInteger secrets;
  private int leaves;

  ViewCount(ViewedProgram viewed, Budget budget) {
    this.secret = new SymbolicSecret(viewed, budget);
    this.bdd = secret.bdd;
    this.budget = budget;
    this.views = SymbolicViews.of(viewed, secret, budget);
    this.secretCube = bdd.cube(secret.levels());
    this.secrets = bdd.count(bdd.project(secret.valid(), secretCube), secret.levels());
  }

  static boolean applies(ViewedProgram viewed) {
    return viewed.program().threads().size() == 1
        && viewed.program().steps().stream()
            .noneMatch(
                step ->
                    step.read() != null && step.read().odds() != null && viewed.usesInput(step));
  }

  Leakage measure() {
    BigFraction prior = BigFraction.of(BigInteger.ONE, secrets);
    boolean hasInputs =
        views.stream()
            .flatMap(view -> view.labels().stream())
            .anyMatch(label -> label.event() == TraceLabel.Event.INPUT);
    if (hasInputs) {
      try {
        BigFraction factor = BigFraction.of(mostViews(views, 0, secret.valid()).size());
        return new Leakage(
            prior,
            factor,
            factor,
            factor.equals(BigFraction.ONE) ? Double.valueOf(0) : null,
            null,
            null);
      } catch (GaveUp e) {
        budget.poll();
      }
    }
    Map<BigInteger, BigInteger> sizes = sizes(true);
    Double shannon = sizes == null ? null : entropy(sizes);
    sizes = sizes == null ? sizes(false) : sizes;
    if (sizes == null) {
      throw new GaveUp(GaveUp.Why.WORK, "the views are too tangled to count");
    }
    BigFraction factor =
        BigFraction.of(sizes.values().stream().reduce(BigInteger.ZERO, BigInteger::add));
    return !hasInputs || factor.equals(prior.reciprocal())
        ? new Leakage(prior, factor, factor, shannon, null, null)
        : new Leakage(
            prior,
            factor,
            prior.reciprocal(),
            null,
            "there are too many views to find the best inputs",
            null);
  }

  /** Where there are public inputs, all their bits are false. Null where counting is too costly. */
  private @Nullable Map<BigInteger, BigInteger> sizes(boolean weighs) {
    return IntStream.of(8, 4096)
        .mapToObj(
            widest ->
                budget.attempt(
                    WORK_FOR_A_TRY, share -> sizes(new Preimages(bdd, weighs, widest, share))))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  private Map<BigInteger, BigInteger> sizes(Preimages preimages) {
    Map<BigInteger, BigInteger> sizes = new HashMap<>();

    for (SymbolicView view : views) {
      IntList function =
          new IntArrayList(
              List.of(secret.withoutInputs(bdd.and(view.condition(), secret.valid()))));
      view.values().stream()
          .flatMapToInt(
              word -> IntStream.rangeClosed(1, word.size()).map(i -> word.getInt(word.size() - i)))
          .map(secret::withoutInputs)
          .filter(bit -> bit > Bdd.TRUE)
          .distinct()
          .forEach(function::add);
      preimages
          .sizes(function, secret.levels())
          .forEach((size, count) -> sizes.merge(size, count, BigInteger::add));
    }
    return sizes;
  }

  private double entropy(Map<BigInteger, BigInteger> sizes) {
    return sizes.entrySet().stream()
        .mapToDouble(
            entry ->
                BigFraction.of(entry.getKey().multiply(entry.getValue()), secrets).doubleValue()
                    * Fractions.log2(BigFraction.of(secrets, entry.getKey())))
        .sum();
  }

  /**
   * The number of views under the best later inputs, as a function of the earlier ones: diagram i
   * holds where there are more than i.
   *
   * @param group views that agree on their first so many events, where the condition holds
   */
  private IntList mostViews(List<SymbolicView> group, int position, int condition) {
    Map<TraceLabel, List<SymbolicView>> byKind = new LinkedHashMap<>();
    IntList total = IntList.of();
    for (SymbolicView view : group) {
      budget.spend(10);
      if (!bdd.meets(view.condition(), condition)) {
        continue;
      }
      if (position < view.labels().size()) {
        byKind.computeIfAbsent(view.labels().get(position), unused -> new ArrayList<>()).add(view);
      } else if (++leaves > MOST_VIEWS) {
        throw Budget.outOfWork();
      } else {
        total = IntList.of(bdd.andExists(view.condition(), condition, secretCube));
      }
    }
    for (List<SymbolicView> alike : byKind.values()) {
      int width =
          alike.stream().mapToInt(view -> view.values().get(position).size()).max().orElseThrow();
      total = sum(total, byValue(alike, position, width - 1, condition));
    }
    return total;
  }

  /** Splits by each bit of the entry that the secret can change, from the given one down. */
  private IntList byValue(List<SymbolicView> alike, int position, int from, int condition) {
    IntList first = alike.get(0).values().get(position);
    for (int bit = from; bit >= 0; bit--) {
      int ones = Bdd.FALSE;
      int zeros = Bdd.FALSE;
      for (SymbolicView view : alike) {
        int value = BddAlgebra.bit(view.values().get(position), bit);
        ones = bdd.or(ones, bdd.and(view.condition(), value));
        zeros = bdd.or(zeros, bdd.without(view.condition(), value));
      }
      int own = BddAlgebra.bit(first, bit);
      int index = bit;
      boolean isKnown =
          alike.stream().allMatch(view -> BddAlgebra.bit(view.values().get(position), index) == own)
              && bdd.exists(own, secretCube) == own;
      if (!isKnown
          && bdd.meets(
              bdd.andExists(ones, condition, secretCube),
              bdd.andExists(zeros, condition, secretCube))) {
        return sum(
            byValue(alike, position, bit - 1, bdd.and(condition, ones)),
            byValue(alike, position, bit - 1, bdd.and(condition, zeros)));
      }
    }
    IntList counts = mostViews(alike, position + 1, condition);
    if (alike.get(0).labels().get(position).event() != TraceLabel.Event.INPUT) {
      return counts;
    }
    // The observer picks the best value of an input.
    BitSet chosen = new BitSet();
    Graphs.reachable(
            first,
            f ->
                f <= Bdd.TRUE
                    ? List.of()
                    : List.of(bdd.low(f, bdd.level(f)), bdd.high(f, bdd.level(f))))
        .stream()
        .filter(f -> f > Bdd.TRUE)
        .forEach(f -> chosen.set(bdd.level(f)));
    return IntList.of(counts.intStream().map(more -> bdd.exists(more, bdd.cube(chosen))).toArray());
  }

  private IntList sum(IntList one, IntList other) {
    int[] more = new int[one.size() + other.size()];
    for (int i = 0; i <= one.size(); i++) {
      budget.spend(other.size());
      for (int j = i == 0 ? 1 : 0; j <= other.size(); j++) {
        int both =
            bdd.and(i == 0 ? Bdd.TRUE : one.getInt(i - 1), j == 0 ? Bdd.TRUE : other.getInt(j - 1));
        more[i + j - 1] = bdd.or(more[i + j - 1], both);
      }
    }
    return IntList.of(Arrays.stream(more).filter(bit -> bit != Bdd.FALSE).toArray());
  }
}
