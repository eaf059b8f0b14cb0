package dev.hyna.source;

import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds the name that a misspelt one was meant to be. */
public final class Suggestions {
  private static final int LONGEST_COMPARED = 64;

  private Suggestions() {}

  /** A help line that offers the closest candidate, or null where none is close. */
  public static @Nullable String didYouMean(String written, Iterable<String> candidates) {
    String closest = closest(written, candidates);
    return closest == null ? null : offer(closest);
  }

  /** The same, with other help where none is close. */
  public static String didYouMean(String written, Iterable<String> candidates, String otherwise) {
    return Objects.requireNonNullElse(didYouMean(written, candidates), otherwise);
  }

  /** The help line that offers one spelling. */
  public static String offer(String spelling) {
    return "did you mean `" + spelling + "`?";
  }

  /** The first of the nearest candidates. Case is free, and one character in three may be wrong. */
  public static @Nullable String closest(String written, Iterable<String> candidates) {
    if (written.length() > LONGEST_COMPARED) {
      return null;
    }
    String wanted = written.toLowerCase(Locale.ROOT);
    String best = null;
    int toBeat = Math.min(3, (written.length() + 1) / 3) + 1;
    for (String candidate : candidates) {
      if (Math.abs(candidate.length() - written.length()) < toBeat && !candidate.equals(written)) {
        int distance = distance(wanted, candidate.toLowerCase(Locale.ROOT));
        if (distance < toBeat) {
          best = candidate;
          toBeat = distance;
        }
      }
    }
    return best;
  }

  /** Insertions, deletions, replacements and swaps of neighbours cost one each. */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
