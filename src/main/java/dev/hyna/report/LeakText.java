package dev.hyna.report;

import dev.hyna.analysis.Comparison;
import dev.hyna.analysis.Measurement;
import dev.hyna.analysis.Report;
import dev.hyna.check.measure.Leakage;
import dev.hyna.check.view.Fractions;
import dev.hyna.policy.Definition;
import dev.hyna.source.SourceDiagnostic;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** The text of {@code hyna compare} and {@code hyna measure}. */
public final class LeakText {
  private static final int MOST_VIEWS = 6;
  private static final int WIDEST_VIEW = 56;
  private static final int LONGEST_FRACTION = 24;

  private LeakText() {}

  public static String render(Comparison comparison, Style style) {
    Measurement size = comparison.size();
    if (size == null) {
      return TextReport.render(List.of(comparison.report()), style);
    }
    Page page = new Page(style);
    page.line(style.paint(Style.Ink.STRONG, Columns.safe(comparison.report().file())));
    int width = Definition.ids().stream().mapToInt(String::length).max().orElseThrow() + 2;
    int verdicts =
        comparison.rows().stream()
                .mapToInt(row -> row.verdict().word().length())
                .max()
                .orElseThrow()
            + 2;
    for (Comparison.Row row : comparison.rows()) {
      Style.Ink ink =
          switch (row.verdict()) {
            case HOLDS -> Style.Ink.GOOD;
            case VIOLATED -> Style.Ink.BAD;
            case UNKNOWN -> Style.Ink.WARNING;
            case INAPPLICABLE -> Style.Ink.NOTE;
          };
      String word = row.verdict().word();
      String lead =
          "  "
              + Columns.pad(row.definition().id(), width)
              + style.paint(ink, word)
              + " ".repeat(verdicts - word.length());
      String why = (row.where() == null ? "" : "line " + row.where().line() + ": ") + row.message();
      for (String line :
          Columns.wrap(Columns.safe(why), Math.max(20, style.width() - 2 - width - verdicts))) {
        page.line(lead + line);
        lead = " ".repeat(2 + width + verdicts);
      }
    }
    page.paragraph("  ", summary(size));
    notes(page, comparison.report());
    return page.toString();
  }

  /**
   * The figures, the most telling views, and whether the limit is kept.
   *
   * @param limit the bits that {@code --max-bits} allows
   */
  public static String render(Measurement measurement, @Nullable Double limit, Style style) {
    Leakage leakage = measurement.leakage();
    if (measurement.report().verdict().isError()) {
      return TextReport.render(List.of(measurement.report()), style);
    }
    Page page = new Page(style);
    page.headline(
        Style.Ink.STRONG, Columns.safe(measurement.report().file()), summary(measurement));
    if (leakage != null && !leakage.most().equals(BigFraction.ONE)) {
      page.paragraph("  ", details(leakage));
      if (leakage.channel() != null) {
        views(page, leakage.channel());
      }
    }
    notes(page, measurement.report());
    if (limit != null) {
      Report.Status gate = measurement.gate(limit);
      String bits = bits(limit);
      switch (gate) {
        case HOLDS -> page.headline(Style.Ink.GOOD, "holds", "that is within the limit of " + bits);
        case VIOLATED ->
            page.headline(Style.Ink.BAD, "violated", "that is above the limit of " + bits);
        default ->
            page.headline(Style.Ink.WARNING, "unknown", "that may be above the limit of " + bits);
      }
    }
    return page.toString();
  }

  private static void notes(Page page, Report report) {
    report.assumptions().forEach(assumption -> page.paragraph("  ", assumption));
    report.diagnostics().forEach(page::diagnostic);
  }

  /** As in "leaks 0.25 of 1 bit; one guess succeeds 59% of the time, up from 50%". Not escaped. */
  public static String summary(Measurement measurement) {
    Leakage leakage = measurement.leakage();
    if (leakage == null) {
      List<SourceDiagnostic> errors = measurement.report().diagnostics();
      return "the size of the leak is unknown: "
          + Objects.requireNonNullElseGet(measurement.reason(), () -> errors.get(0).message());
    }
    String to = measurement.observer() == null ? "" : " to " + measurement.observer();
    if (leakage.prior().equals(BigFraction.ONE)) {
      return "leaks nothing, since there is no secret";
    } else if (leakage.most().equals(BigFraction.ONE)) {
      return "leaks 0 of "
          + bits(leakage.secretBits())
          + "; one guess succeeds "
          + often(leakage.prior(), 2)
          + ", as before";
    }
    int digits = 2;
    while (digits < 9
        && leakage.least().compareTo(BigFraction.ONE) > 0
        && often(leakage.prior(), digits).equals(often(leakage.posterior(), digits))) {
      digits++;
    }
    return "leaks "
        + (leakage.isExact()
            ? ""
            : "between " + number(leakage.bitsAtLeast(), RoundingMode.FLOOR) + " and ")
        + number(
            leakage.bitsAtMost(), leakage.isExact() ? RoundingMode.HALF_EVEN : RoundingMode.CEILING)
        + " of "
        + bits(leakage.secretBits())
        + to
        + (leakage.least().equals(BigFraction.ONE)
            ? ""
            : "; one guess succeeds "
                + (leakage.isExact() ? "" : "at least ")
                + often(leakage.posterior(), digits)
                + ", up from "
                + chance(leakage.prior(), digits));
  }

  public static String details(Leakage leakage) {
    if (!leakage.isExact()) {
      return "These are bounds: " + leakage.reason() + ".";
    }
    String factor = Fractions.exact(leakage.least());
    return "The view multiplies that chance by "
        + (factor.length() > LONGEST_FRACTION
            ? "about " + Fractions.rounded(leakage.least(), 6, RoundingMode.HALF_EVEN)
            : factor)
        + (leakage.shannonBits() == null
            ? "."
            : ". By Shannon's measure, the leak is " + bits(leakage.shannonBits()) + ".");
  }

  private static void views(Page page, Leakage.ViewTable table) {
    List<Leakage.Column> views =
        table.views().stream()
            .sorted(Comparator.comparing(Leakage.Column::certainty).reversed())
            .limit(MOST_VIEWS)
            .toList();
    if (views.isEmpty() || views.get(0).events().isEmpty()) {
      return;
    }
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("if the view begins", "chance", "best guess", "is right")));
    for (Leakage.Column view : views) {
      rows.add(
          List.of(
              Columns.cutStart(view.label(), WIDEST_VIEW),
              chance(view.chance(), 2),
              Columns.cut(view.guess(), 32),
              chance(view.certainty(), 2)));
    }
    page.line("");
    Grid.render(rows).lines().forEach(line -> page.line("  " + line));
    if (views.size() < table.views().size()
        || views.stream()
                .map(Leakage.Column::chance)
                .reduce(BigFraction.ZERO, BigFraction::add)
                .compareTo(BigFraction.ONE)
            < 0) {
      page.line("  and other views");
    }
    views.stream()
        .map(Leakage.Column::inputs)
        .filter(inputs -> !inputs.isEmpty())
        .findFirst()
        .ifPresent(
            inputs ->
                page.paragraph(
                    "  ",
                    "The observer does best to begin with `"
                        + inputs.get(0)
                        + "`, and to go on as in these views."));
  }

  private static String often(BigFraction chance, int digits) {
    String text = chance(chance, digits);
    return chance.equals(BigFraction.ONE)
        ? "every time"
        : text.endsWith("%") ? text + " of the time" : text.replace("1 in", "1 time in");
  }

  /** A percentage, or where that would be tiny, as in "1 in 65,536". Only certainty is 100%. */
  public static String chance(BigFraction chance, int digits) {
    if (chance.compareTo(BigFraction.of(1, 1000)) >= 0) {
      String percent = Fractions.percent(chance, digits, RoundingMode.HALF_UP);
      return percent.equals("100%") && !chance.equals(BigFraction.ONE) ? "over 99%" : percent;
    }
    BigInteger times = chance.reciprocal().bigDecimalValue(0, RoundingMode.HALF_UP).toBigInteger();
    return "1 in "
        + (times.bitLength() > 40
            ? "2^" + number(Fractions.log2(times), RoundingMode.HALF_EVEN)
            : String.format(Locale.ROOT, "%,d", times));
  }

  private static String bits(double bits) {
    String number = number(bits, RoundingMode.HALF_EVEN);
    return number + (number.equals("1") ? " bit" : " bits");
  }

  /** Two places, or two significant digits of a small number. */
  private static String number(double value, RoundingMode mode) {
    BigDecimal exact = BigDecimal.valueOf(value);
    BigDecimal rounded =
        value < 0.1 ? exact.round(new MathContext(2, mode)) : exact.setScale(2, mode);
    return value < 1e-6 && value > 0
        ? rounded.toString()
        : rounded.stripTrailingZeros().toPlainString();
  }
}
