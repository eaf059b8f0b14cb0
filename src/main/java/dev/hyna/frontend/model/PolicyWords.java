package dev.hyna.frontend.model;

import dev.hyna.frontend.hyn.PolicyReader;
import dev.hyna.source.Diagnostic;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceFile;
import dev.hyna.source.Span;
import dev.hyna.source.Spelling;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The names in a policy file, which recorded runs do not declare and need not show. */
final class PolicyWords {
  private static final Pattern COMMENT = Pattern.compile("//[^\r\n]*|/\\*.*?\\*/", Pattern.DOTALL);
  private static final Pattern FORMULA = Pattern.compile(":[^;{}]*");
  private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{Nl}_$][\\p{L}\\p{M}\\p{N}_$'′]*");

  private final Set<String> inFormulas = new LinkedHashSet<>();
  private final Map<String, Span> actions = new LinkedHashMap<>();
  private final Map<String, Span> arguments = new LinkedHashMap<>();

  PolicyWords(SourceFile policy) throws InputException {
    for (PolicyReader.PatternName pattern : PolicyReader.patternNames(policy.all())) {
      actions.putIfAbsent(pattern.name().text(), pattern.name());
      Span argument = pattern.argument();
      if (argument != null && isName(argument.text()) && Literals.plain(argument.text()) == null) {
        arguments.putIfAbsent(argument.text(), argument);
      }
    }
    FORMULA
        .matcher(COMMENT.matcher(policy.text()).replaceAll(" "))
        .results()
        .flatMap(formula -> NAME.matcher(formula.group()).results())
        .map(MatchResult::group)
        .filter(name -> Literals.plain(name) == null)
        .forEach(inFormulas::add);
  }

  static boolean isName(String text) {
    return NAME.matcher(text).matches();
  }

  /**
   * The spelling in the formulas of a name that differs at most in case, or has spaces or hyphens
   * for underscores; null where they have none.
   */
  @Nullable String track(String name) {
    String plain = name.replace(' ', '_').replace('-', '_').toUpperCase(Locale.ROOT);
    return inFormulas.contains(name)
        ? name
        : inFormulas.stream()
            .filter(known -> known.toUpperCase(Locale.ROOT).equals(plain))
            .findFirst()
            .orElse(null);
  }

  boolean inPatterns(String word) {
    return actions.containsKey(word) || arguments.containsKey(word);
  }

  /** What follows {@code on}: the name of an action, or a word that one carries. */
  Set<String> actions() {
    return actions.keySet();
  }

  /** The words in patterns such as {@code status(Clear)}. */
  Set<String> arguments() {
    return arguments.keySet();
  }

  /**
   * A pattern need never fire, but one that is close to a recorded name which no pattern has was
   * likely meant for it.
   */
  List<Diagnostic> likelyMisspellings(Set<String> recorded) {
    Map<String, Span> named = new LinkedHashMap<>(actions);
    arguments.forEach(named::putIfAbsent);
    List<String> unnamed = recorded.stream().filter(name -> !named.containsKey(name)).toList();
    List<Diagnostic> warnings = new ArrayList<>();
    named.forEach(
        (name, span) -> {
          String help = recorded.contains(name) ? null : Spelling.didYouMean(name, unnamed);
          if (help != null) {
            warnings.add(
                Diagnostic.warning(
                        ModelError.UNSEEN_ACTION,
                        "no recorded action matches " + Literals.quote(name),
                        span)
                    .withHelp(help));
          }
        });
    return warnings;
  }
}
