package dev.hyna.check.measure;

import dev.hyna.check.view.Fractions;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * How much leaks, with all secrets equally likely.
 *
 * @param prior the chance of guessing the secret in one try, before the run
 * @param least a lower bound on the factor by which seeing the view raises that chance
 * @param most an upper bound; the same where the factor is exact
 * @param shannonBits null where it is not known exactly
 * @param reason why the factor is not exact; null if it is
 * @param channel null where the views were counted and not listed
 */
public record Leakage(
    BigFraction prior,
    BigFraction least,
    BigFraction most,
    @Nullable Double shannonBits,
    @Nullable String reason,
    @Nullable ViewTable channel) {
  /**
   * The likeliest views under the observer's best inputs, against the first secrets.
   *
   * @param isCut whether secrets or views are left out
   */
  public record ViewTable(List<Row> secrets, List<Column> views, boolean isCut) {}

  /** A secret, or a class of secrets that the program treats alike, with its share of all. */
  public record Row(String label, BigFraction prior) {}

  /**
   * A view, up to where nothing more is learned.
   *
   * @param inputs those of its events that the observer chose
   * @param chance how likely it is
   * @param guess the best guess after it
   * @param certainty how likely that guess is right
   * @param likelihoods how likely the view is under each row's secret
   */
  public record Column(
      List<String> events,
      List<String> inputs,
      BigFraction chance,
      String guess,
      BigFraction certainty,
      List<BigFraction> likelihoods) {
    public String label() {
      return events.isEmpty() ? "anything" : String.join(", ", events);
    }
  }

  public boolean isExact() {
    return least.equals(most);
  }

  /** Of the lower bound. */
  public BigFraction posterior() {
    return prior.multiply(least);
  }

  public double bitsAtLeast() {
    return Fractions.log2(least);
  }

  public double bitsAtMost() {
    return Fractions.log2(most);
  }

  /** The min-entropy of the secret, which is the most that can leak. */
  public double secretBits() {
    return Fractions.log2(prior.reciprocal());
  }

  /**
   * The same leak of a secret with so many times as many values, in parts that matter to nothing.
   */
  Leakage widenedBy(BigInteger values) {
    List<Column> views = new ArrayList<>();
    for (Column view : channel == null ? List.<Column>of() : channel.views()) {
      views.add(
          new Column(
              view.events(),
              view.inputs(),
              view.chance(),
              view.guess(),
              view.certainty().divide(values),
              view.likelihoods()));
    }
    return new Leakage(
        prior.divide(values),
        least,
        most,
        shannonBits,
        reason,
        channel == null ? null : new ViewTable(channel.secrets(), views, channel.isCut()));
  }
}
