package dev.hyna.report.html;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The scripts and style sheets of the viewer, each kind joined into one text. */
public final class Assets {
  /** The class-path folder of CodeMirror. */
  public static final String CODEMIRROR = "META-INF/resources/webjars/codemirror/5.65.19/";

  static final String VIEWER = "dev/hyna/report/html/";
  private static final String DAGRE = "META-INF/resources/webjars/dagre/0.8.4/";
  private static final Pattern IMPORT =
      Pattern.compile("^import \\{[^}]*} from '(.+)';\n", Pattern.MULTILINE);
  private static final Pattern EXPORT =
      Pattern.compile(
          "^export ((?:async )?(?:function\\*?|class|const) (\\w+))", Pattern.MULTILINE);

  private Assets() {}

  /**
   * The viewer's libraries, further plain scripts, and then a module with all that it imports.
   * Modules in a single file cannot import each other, so each becomes a function whose exports are
   * constants of one scope: no two modules may export the same name.
   */
  public static String script(String module, String... libraries) {
    StringBuilder script = new StringBuilder();
    script
        .append(licensed(CODEMIRROR, "lib/codemirror.js"))
        .append(licensed(DAGRE, "dist/dagre.min.js"));
    for (String library : libraries) {
      script.append(read(library));
    }
    script.append("(() => {\n'use strict';\n");
    link(module, new HashSet<>(), script);
    return script.append("})();\n").toString();
  }

  /** The viewer's style sheets, and then further ones. */
  public static String style(String... sheets) {
    StringBuilder style = new StringBuilder(read(CODEMIRROR + "lib/codemirror.css"));
    for (String sheet : List.of("page", "source", "policy", "result", "timeline", "leak")) {
      style.append(read(VIEWER + sheet + ".css"));
    }
    for (String sheet : sheets) {
      style.append(read(sheet));
    }
    return style.toString();
  }

  /** A text on the class path, with the line ends that a browser would hash. */
  public static String read(String resource) {
    try (InputStream in = Assets.class.getResourceAsStream("/" + resource)) {
      byte[] bytes = Objects.requireNonNull(in, resource).readAllBytes();
      return new String(bytes, StandardCharsets.UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String licensed(String folder, String script) {
    return "/*\n" + read(folder + "LICENSE") + "*/\n" + read(folder + script) + ";\n";
  }

  private static void link(String module, Set<String> linked, StringBuilder script) {
    if (!linked.add(module)) {
      return;
    }
    String text = read(module);
    Matcher imports = IMPORT.matcher(text);
    while (imports.find()) {
      link(URI.create(module).resolve(imports.group(1)).getPath(), linked, script);
    }
    Matcher exports = EXPORT.matcher(imports.replaceAll(""));
    String names =
        exports
            .results()
            .map(export -> export.group(2))
            .collect(Collectors.joining(", ", "{", "}"));
    script.append(
        "const "
            + names
            + " = (() => {\n"
            + exports.replaceAll("$1")
            + "return "
            + names
            + ";\n})();\n");
  }
}
