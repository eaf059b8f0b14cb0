package dev.hyna.web;

import dev.hyna.source.SourceFile;
import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;
import org.jspecify.annotations.Nullable;

/** The samples and the lessons that ship in the jar. */
final class BundledFiles {
  private static final List<String> FOLDERS = List.of("samples", "docs/course");
  private static final List<String> ENDINGS = List.of(".md", ".hyn", ".hna", ".java", ".json");

  private static final Pattern ANSWER =
      Pattern.compile("docs/course/(lecturer\\.md|assignment/.*|.*/[sS]olution\\.\\w+)");

  /** The comments by which a sample tells {@code hyna test} where it leaks. */
  private static final Pattern EXPECTATION =
      Pattern.compile("(?m)^// (expect|finding|warning|policy): .*\n| *// (sink|error)$");

  /** The texts, by their paths from the project's root. */
  private final Map<String, String> files;

  private BundledFiles(Map<String, String> files) {
    this.files = files;
  }

  /** The texts by path, without any that gives an answer away. */
  Map<String, String> forStudents() {
    Map<String, String> shown = new TreeMap<>(files);
    shown.keySet().removeIf(ANSWER.asMatchPredicate());
    shown.replaceAll((path, text) -> EXPECTATION.matcher(text).replaceAll(""));
    return shown;
  }

  /** The pages of the course as HTML, by path. Markup in them stays text. */
  Map<String, String> lessons() {
    List<Extension> tables = List.of(TablesExtension.create());
    Parser parser = Parser.builder().extensions(tables).build();
    HtmlRenderer renderer = HtmlRenderer.builder().extensions(tables).escapeHtml(true).build();
    Map<String, String> pages = forStudents();
    pages.keySet().removeIf(path -> !path.matches("docs/course/.*\\.md"));
    pages.replaceAll((path, text) -> renderer.render(parser.parse(text)));
    return pages;
  }

  /** The solution that stands beside a lesson's program; null if the path is no such program. */
  @Nullable SourceFile solutionOf(String exercise) {
    String path =
        exercise
            .replaceFirst("/broken\\.hyn$", "/solution.hyn")
            .replaceFirst("/Broken\\.java$", "/Solution.java");
    String text = files.get(path);
    return text == null || path.equals(exercise) ? null : new SourceFile(path, text);
  }

  static BundledFiles read() throws IOException {
    Map<String, String> files = new TreeMap<>();
    for (String folder : FOLDERS) {
      URL url = BundledFiles.class.getResource("/" + folder);
      if (url != null && url.openConnection() instanceof JarURLConnection inJar) {
        try (FileSystem jar = FileSystems.newFileSystem(path(inJar.getJarFileURL()))) {
          collect(folder, jar.getPath(folder), files);
        }
      } else if (url != null) {
        collect(folder, path(url), files);
      }
    }
    return new BundledFiles(files);
  }

  private static Path path(URL url) throws IOException {
    try {
      return Path.of(url.toURI());
    } catch (URISyntaxException e) {
      throw new IOException(e);
    }
  }

  private static void collect(String folder, Path root, Map<String, String> files)
      throws IOException {
    try (Stream<Path> walk = Files.walk(root, FileVisitOption.FOLLOW_LINKS)) {
      for (Path file :
          walk.filter(path -> ENDINGS.stream().anyMatch(path.toString()::endsWith)).toList()) {
        files.put(
            folder + "/" + root.relativize(file).toString().replace('\\', '/'),
            Files.readString(file).replace("\r\n", "\n"));
      }
    }
  }
}
