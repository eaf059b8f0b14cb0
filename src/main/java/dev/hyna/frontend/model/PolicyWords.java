package dev.hyna.frontend.model;

import static dev.hyna.frontend.model.WrittenValues.quote;

import dev.hyna.frontend.hyn.Mentions;
import dev.hyna.program.Value;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.SourceFile;
import dev.hyna.source.Span;
import dev.hyna.source.Suggestions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The names in a policy file, which recorded runs do not declare and need not show. */
final class PolicyWords {
  private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{Nl}_$][\\p{L}\\p{M}\\p{N}_$'′]*");
  private static final Pattern GAP = Pattern.compile("[\\s-]");

  private final Set<String> inFormulas;
  private final Map<String, Span> actions;
  private final Map<String, Span> arguments = new LinkedHashMap<>();
  private final Map<String, Value> truths = new LinkedHashMap<>();

  PolicyWords(SourceFile policy) throws InputException {
    Mentions mentions = Mentions.in(policy.all());
    inFormulas = mentions.tracks().keySet();
    actions = mentions.actions();
    mentions
        .arguments()
        .forEach(
            (name, span) -> {
              Value truth = Column.plain(name);
              if (truth == null) {
                arguments.put(name, span);
              } else {
                truths.put(name, truth);
              }
            });
  }

  static boolean isName(String text) {
    return NAME.matcher(text).matches();
  }

  /**
   * The spelling in the formulas of a name that differs at most in case, or has spaces or hyphens
   * for underscores; null where they have none.
   */
  @Nullable String track(String name) {
    String plain = GAP.matcher(name).replaceAll("_").toUpperCase(Locale.ROOT);
    return inFormulas.contains(name)
        ? name
        : inFormulas.stream()
            .filter(known -> known.toUpperCase(Locale.ROOT).equals(plain))
            .findFirst()
            .orElse(null);
  }

  boolean isInPattern(String word) {
    return actions.containsKey(word) || arguments.containsKey(word);
  }

  /** Whether a pattern has the name or the value of the action that is written so. */
  boolean matchesSomePattern(String action) {
    return NAME.matcher(action).results().anyMatch(word -> isInPattern(word.group()));
  }

  /** What follows {@code on}: the name of an action, or a word that one carries. */
  Set<String> actions() {
    return actions.keySet();
  }

  /** The words in patterns such as {@code status(Clear)}. */
  Set<String> arguments() {
    return arguments.keySet();
  }

  /** Where a pattern spells a truth value as a run may, as in {@code door(TRUE)}, its meaning. */
  Map<String, Value> truths() {
    return truths;
  }

  /**
   * A pattern need never fire, but one that is close to a recorded name which no pattern has was
   * likely meant for it.
   */
  List<SourceDiagnostic> likelyMisspellings(Set<String> recorded) {
    Map<String, Span> named = new LinkedHashMap<>(actions);
    arguments.forEach(named::putIfAbsent);
    List<String> unnamed = recorded.stream().filter(name -> !named.containsKey(name)).toList();
    List<SourceDiagnostic> warnings = new ArrayList<>();
    named.forEach(
        (name, span) -> {
          String help = recorded.contains(name) ? null : Suggestions.didYouMean(name, unnamed);
          if (help != null) {
            warnings.add(
                SourceDiagnostic.warning(
                        ModelError.UNSEEN_ACTION, "no recorded action matches " + quote(name), span)
                    .withHelp(help));
          }
        });
    return warnings;
  }
}
