package dev.hyna.explain;

import dev.hyna.check.Warning;
import dev.hyna.policy.Clearance;
import dev.hyna.policy.Problem;
import dev.hyna.policy.Track;
import dev.hyna.program.Cell;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.Variable;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.Span;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Words a finding in terms of levels, where a program has several observers. */
public final class LevelText {
  private static final Pattern OF_TRUST = Pattern.compile("(?i)trust|taint|integrity|dirty|sanit");

  /**
   * The word "secret", with the word before it where that matters. Code and text are passed over.
   */
  private static final Pattern SECRET =
      Pattern.compile("`[^`]*`|\"[^\"]*\"|\\b([Aa] |is )?(secret)(s?)\\b");

  private LevelText() {}

  /** Where a secret is to blame, the finding with its observer and the levels of both ends. */
  public static Explanation addTo(Explanation finding, Problem problem) {
    Clearance clearance = problem.clearance();
    if (clearance == null) {
      return finding;
    }
    Variable secret =
        finding.cause() == Cause.RACE ? null : secretAt(finding.source(), problem.program());
    Track track = finding.track();
    Explanation levelled = finding;
    if (secret != null && track != null) {
      levelled = finding.withMessage(headline(secret, track, clearance));
      if (!clearance.observer().equals(levelOf(track, clearance))) {
        levelled = levelled.withNote("The observer is " + clearance.observer() + ".");
      }
    }
    return isAboutIntegrity(problem, clearance)
        ? levelled.reworded(LevelText::ofIntegrity)
        : levelled;
  }

  /** The language does not tell the two readings apart, so this goes by the user's own words. */
  private static boolean isAboutIntegrity(Problem problem, Clearance clearance) {
    return clearance.levels().names().stream().anyMatch(OF_TRUST.asPredicate())
        || problem.sources().stream().anyMatch(file -> file.text().contains("endorse("));
  }

  private static String ofIntegrity(String text) {
    return SECRET
        .matcher(
            text.replace("`declassify`", "`endorse`")
                .replace("if it is meant to be seen", "once it has been checked"))
        .replaceAll(
            found ->
                found.group(2) == null
                    ? "$0"
                    : found.group(1) == null
                        ? "untrusted value$3"
                        : found.group(1).equals("is ")
                            ? "is untrusted"
                            : found.group(1).trim() + "n untrusted value");
  }

  /** A levelled variable that never changes was probably meant to hold data of that level. */
  public static SourceDiagnostic addTo(SourceDiagnostic warning, Problem problem) {
    Clearance clearance = problem.clearance();
    Span span = warning.span();
    String level =
        clearance == null
                || span == null
                || warning.code() != Warning.CONSTANT_TRACK
                || span.file().name().endsWith(".java")
                || problem.program().globals().stream()
                    .noneMatch(variable -> variable.span().equals(span))
            ? null
            : clearance.levelOf().get(span.text());
    return level == null
        ? warning
        : warning.withHelp(
            "its start is fixed, so it holds nothing to leak; if it is meant to hold data, declare it `secret("
                + level
                + ")`, without an initializer");
  }

  /** The one secret that is declared or read there; null if there is none, or several. */
  private static @Nullable Variable secretAt(@Nullable Span source, Program program) {
    List<Variable> secrets =
        Stream.concat(
                program.variables().stream().filter(variable -> variable.span().equals(source)),
                program.steps().stream()
                    .filter(step -> step.origin().span().equals(source))
                    .map(Step::input)
                    .filter(Objects::nonNull)
                    .map(Place::variable))
            .filter(
                variable ->
                    variable.level() == Variable.Level.SECRET
                        && program.notation().isNamed(new Cell(variable, 0)))
            .toList();
    return secrets.stream().map(Variable::span).distinct().count() == 1 ? secrets.get(0) : null;
  }

  private static @Nullable String levelOf(Track track, Clearance clearance) {
    return clearance
        .levelOf()
        .get(
            track instanceof Track.Cells cells
                ? cells.cells().get(0).variable().name()
                : track.toString());
  }

  private static String headline(Variable secret, Track track, Clearance clearance) {
    String from = clearance.levelOf().get(secret.name());
    String to = levelOf(track, clearance);
    // The fields of a record share one declaration, which goes by the record's name.
    String written = secret.span().text();
    String text =
        Wording.code(secret.name().startsWith(written + ".") ? written : secret.name())
            + (from == null ? "" : " (" + from + ")")
            + " reaches "
            + Wording.code(track)
            + (to == null ? "" : " (" + to + ")");
    if (from == null || to == null || clearance.levels().visibleTo(to).contains(from)) {
      return text + ", and " + clearance.observer() + " may not learn it";
    }
    return text
        + (clearance.levels().visibleTo(from).contains(to)
            ? ", which is below it"
            : ", and neither is above the other");
  }
}
