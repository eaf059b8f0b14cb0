package dev.hyna.docs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The code and the links in one Markdown file. */
record Page(Path path, List<Fence> fences, List<String> spans, List<String> links) {
  private static final Pattern FENCE =
      Pattern.compile("(?ms)^[-*>\\d. ]*(```+|~~~+)([^\n]*)\n(.*?)^[> ]*\\1$");
  private static final Pattern INDENTED = Pattern.compile("(\\A|\n\n) {4,}\\S.*");
  private static final Pattern SPAN = Pattern.compile("(?s)(`+)(.+?)\\1");
  private static final Pattern LINK = Pattern.compile("]\\(([^)]+)\\)");

  /** A block of code. An indented one has no language. */
  record Fence(String language, String text) {}

  /**
   * Every Markdown file of the project, or with {@code -Dhyna.docs=TEXT} those with that in their
   * path.
   */
  static List<Page> all() throws IOException {
    List<Page> pages = new ArrayList<>();
    collect(Path.of(""), pages);
    return pages;
  }

  private static void collect(Path path, List<Page> pages) throws IOException {
    String name = path.getFileName().toString();
    if (Files.isDirectory(path)
        && !name.startsWith(".")
        && !List.of("target", "node_modules").contains(name)) {
      try (Stream<Path> entries = Files.list(path)) {
        for (Path entry : entries.sorted().toList()) {
          collect(entry, pages);
        }
      }
    } else if (name.endsWith(".md")
        && path.toString().contains(System.getProperty("hyna.docs", ""))) {
      pages.add(parse(path, Files.readString(path)));
    }
  }

  static Page parse(Path path, String markdown) {
    String prose = FENCE.matcher(markdown).replaceAll("");
    return new Page(
        path,
        Stream.concat(
                FENCE
                    .matcher(markdown)
                    .results()
                    .map(
                        fence ->
                            new Fence(
                                fence.group(2).strip(),
                                fence.group(3).stripTrailing().stripIndent())),
                INDENTED
                    .matcher(prose)
                    .results()
                    .map(block -> new Fence("", block.group().strip())))
            .toList(),
        SPAN.matcher(prose).results().map(span -> span.group(2).replaceAll("\\s+", " ")).toList(),
        LINK.matcher(SPAN.matcher(prose).replaceAll(""))
            .results()
            .map(link -> link.group(1))
            .toList());
  }

  List<String> fencesIn(String language) {
    return fences.stream()
        .filter(fence -> fence.language.equals(language))
        .map(Fence::text)
        .toList();
  }

  /** Whether {@code hyna explain} prints it. */
  boolean isManual() {
    return path.startsWith("src/main/resources/dev/hyna/manual");
  }

  @Override
  public String toString() {
    return path.toString();
  }
}
