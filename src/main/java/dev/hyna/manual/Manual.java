package dev.hyna.manual;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the pages, which are Markdown resources named after their codes. */
public final class Manual {
  private static final String FOLDER = "dev/hyna/manual/";
  private static final String ENDING = ".md";

  private Manual() {}

  public static @Nullable ManualPage page(String id) {
    if (!id.matches("[a-z0-9_-]+")) {
      return null;
    }
    try (InputStream in = Manual.class.getResourceAsStream(id + ENDING)) {
      return in == null
          ? null
          : ManualPage.parse(id, new String(in.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The codes that have a page, sorted. */
  public static List<String> ids() {
    try (Stream<String> names =
        namesBeside(Objects.requireNonNull(Manual.class.getResource("usage" + ENDING)))) {
      return names
          .filter(name -> name.endsWith(ENDING))
          .map(name -> name.substring(0, name.length() - ENDING.length()))
          .sorted()
          .toList();
    } catch (IOException | URISyntaxException e) {
      throw new IllegalStateException("cannot list the manual", e);
    }
  }

  @SuppressWarnings("StreamResourceLeak") // The caller closes it.
  private static Stream<String> namesBeside(URL page) throws IOException, URISyntaxException {
    if (page.openConnection() instanceof JarURLConnection jar) {
      return jar.getJarFile().stream()
          .map(entry -> entry.getName())
          .filter(name -> name.startsWith(FOLDER))
          .map(name -> name.substring(FOLDER.length()));
    }
    return Files.list(Path.of(page.toURI()).resolveSibling(""))
        .map(file -> String.valueOf(file.getFileName()));
  }
}
