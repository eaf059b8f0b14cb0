package dev.hyna.report.html;

import dev.hyna.policy.Letter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A word, for the viewer. In a long one, a count stands for each stretch that is left out.
 *
 * @param differs the position of the first difference, which is the length if the word stops there
 */
record WordView(List<String> letters, @Nullable Integer differs) {
  private static final int CONTEXT = 6;

  static WordView of(List<Letter> word, @Nullable Integer difference) {
    int focus = difference == null ? word.size() - CONTEXT : difference;
    int from = focus > 2 * CONTEXT + 1 ? focus - CONTEXT : 0;
    int to = word.size() > focus + CONTEXT + 1 ? focus + CONTEXT : word.size();
    List<String> letters = new ArrayList<>();
    if (from > 0) {
      letters.add("… " + from + " letters");
    }
    Integer differs = difference == null ? null : letters.size() + difference - from;
    word.subList(from, to).forEach(letter -> letters.add(ViewText.brief(letter.toString())));
    if (to < word.size()) {
      letters.add((word.size() - to) + " more …");
    }
    return new WordView(letters, differs);
  }
}
