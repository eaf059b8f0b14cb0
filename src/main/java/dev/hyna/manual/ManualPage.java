package dev.hyna.manual;

/**
 * What one code means.
 *
 * @param summary the rest of the first line, which reads {@code # id: summary}
 * @param markdown all that follows that line
 */
public record ManualPage(String id, String summary, String markdown) {
  private static final String FENCE = "```";

  static ManualPage parse(String id, String text) {
    String title = text.lines().findFirst().orElse("");
    String opening = "# " + id + ": ";
    if (!title.startsWith(opening)) {
      throw new IllegalStateException("the page of " + id + " must begin with '" + opening + "'");
    }
    return new ManualPage(
        id, title.substring(opening.length()), text.substring(title.length()).strip());
  }

  /** The page for a terminal: examples are indented, in place of their fences. */
  public String plain() {
    StringBuilder text = new StringBuilder();
    boolean inExample = false;
    for (String line : markdown.lines().toList()) {
      if (line.startsWith(FENCE)) {
        inExample = !inExample;
      } else if (inExample) {
        text.append(line.isEmpty() ? "" : "    ").append(line).append('\n');
      } else {
        text.append(line.replaceFirst("^#+ ", "").replace("**", "")).append('\n');
      }
    }
    return text.toString();
  }

  /** The first paragraph, on one line. */
  public String opening() {
    return String.join(
        " ",
        markdown.lines().takeWhile(line -> !line.isBlank() && !line.startsWith(FENCE)).toList());
  }
}
