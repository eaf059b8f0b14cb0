package dev.hyna.web;

import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The samples and the lessons that ship in the jar. */
final class Library {
  private static final List<String> FOLDERS = List.of("samples", "docs/course");
  private static final List<String> ENDINGS = List.of(".md", ".hyn", ".hna", ".java", ".json");

  private Library() {}

  /** Their texts, by their paths from the project's root. */
  static Map<String, String> read() throws IOException {
    Map<String, String> files = new TreeMap<>();
    for (String folder : FOLDERS) {
      URL url = Library.class.getResource("/" + folder);
      if (url != null && url.openConnection() instanceof JarURLConnection inJar) {
        try (FileSystem jar = FileSystems.newFileSystem(path(inJar.getJarFileURL()))) {
          collect(folder, jar.getPath(folder), files);
        }
      } else if (url != null) {
        collect(folder, path(url), files);
      }
    }
    return files;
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
    try (Stream<Path> walk = Files.walk(root)) {
      for (Path file :
          walk.filter(path -> ENDINGS.stream().anyMatch(path.toString()::endsWith)).toList()) {
        files.put(
            folder + "/" + root.relativize(file).toString().replace('\\', '/'),
            Files.readString(file).replace("\r\n", "\n"));
      }
    }
  }
}
