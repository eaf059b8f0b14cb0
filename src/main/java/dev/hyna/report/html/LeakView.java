package dev.hyna.report.html;

import dev.hyna.analysis.Comparison;
import dev.hyna.analysis.Measurement;
import dev.hyna.analysis.Report;
import dev.hyna.check.measure.Leakage;
import dev.hyna.report.LeakText;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * What {@code hyna compare} or {@code hyna measure} found, for the viewer.
 *
 * @param report the sources and the diagnostics
 * @param size a sentence; null after an error
 * @param definitions empty for {@code measure}
 * @param channel null where the views were not listed
 */
public record LeakView(
    ResultView report,
    @Nullable String size,
    List<String> details,
    List<Definition> definitions,
    @Nullable ChannelView channel) {
  record Definition(
      String name, String promise, String verdict, String message, @Nullable SpanView span) {}

  record ChannelView(List<Secret> secrets, List<Sight> views, boolean isCut) {}

  record Secret(String label, Chance prior) {}

  /** One view, with its likelihood under each secret, and the belief in each once it is seen. */
  record Sight(
      String label,
      Chance chance,
      String guess,
      Chance certainty,
      List<Chance> likelihoods,
      List<Chance> beliefs) {}

  /** The number is only for drawing; the text is rounded from the exact fraction. */
  record Chance(double value, String text) {
    static Chance of(BigFraction chance) {
      return new Chance(chance.doubleValue(), chance.isZero() ? "0" : LeakText.chance(chance, 2));
    }
  }

  public static LeakView of(Measurement measurement) {
    return of(measurement.report(), measurement, List.of());
  }

  public static LeakView of(Comparison comparison) {
    return of(
        comparison.report(),
        comparison.size(),
        comparison.rows().stream()
            .map(
                row ->
                    new Definition(
                        row.definition().id(),
                        row.definition().promise(),
                        row.verdict().word(),
                        row.message(),
                        row.where() == null ? null : SpanView.of(row.where())))
            .toList());
  }

  private static LeakView of(
      Report report, @Nullable Measurement size, List<Definition> definitions) {
    if (size == null || report.verdict().isError()) {
      return new LeakView(ResultView.of(report), null, List.of(), List.of(), null);
    }
    Leakage leakage = size.leakage();
    List<String> details = new ArrayList<>();
    ChannelView channel = null;
    if (leakage != null && !leakage.most().equals(BigFraction.ONE)) {
      details.add(LeakText.details(leakage));
    }
    if (leakage != null && leakage.channel() != null) {
      Leakage.ViewTable table = leakage.channel();
      channel =
          new ChannelView(
              table.secrets().stream()
                  .map(row -> new Secret(row.label(), Chance.of(row.prior())))
                  .toList(),
              table.views().stream().map(view -> sight(view, table.secrets())).toList(),
              table.isCut());
    }
    details.addAll(report.assumptions());
    return new LeakView(
        ResultView.of(report), LeakText.summary(size), details, definitions, channel);
  }

  /** Each belief follows by Bayes' rule. */
  private static Sight sight(Leakage.Column view, List<Leakage.Row> secrets) {
    return new Sight(
        view.label(),
        Chance.of(view.chance()),
        view.guess(),
        Chance.of(view.certainty()),
        view.likelihoods().stream().map(Chance::of).toList(),
        IntStream.range(0, secrets.size())
            .mapToObj(row -> secrets.get(row).prior().multiply(view.likelihoods().get(row)))
            .map(joint -> Chance.of(joint.divide(view.chance())))
            .toList());
  }

  /** What is left to read without scripts. */
  List<String> lines() {
    List<String> lines =
        new ArrayList<>(List.of(size == null ? report.headline() : report.file() + ": " + size));
    definitions.forEach(
        row -> lines.add("  " + row.name() + " " + row.verdict() + ": " + row.message()));
    return lines;
  }
}
