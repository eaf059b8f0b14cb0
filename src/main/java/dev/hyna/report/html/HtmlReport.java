package dev.hyna.report.html;

import com.google.gson.Gson;
import dev.hyna.analysis.Report;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Writes reports as one HTML file that needs nothing else. */
public final class HtmlReport {
  private HtmlReport() {}

  /**
   * The whole document, which declares itself to be UTF-8. Its security policy admits its own
   * script and style sheet, and nothing else from anywhere.
   */
  public static String render(List<Report> reports) {
    List<ResultView> results = reports.stream().map(ResultView::of).toList();
    return document(results, summary(results));
  }

  /** The same for {@code hyna compare} and {@code hyna measure}. */
  public static String renderLeaks(List<LeakView> leaks) {
    return document(
        leaks,
        leaks.stream().flatMap(leak -> leak.lines().stream()).collect(Collectors.joining("\n")));
  }

  private static String document(List<? extends Record> results, String summary) {
    String style = Assets.style();
    String script = Assets.script(Assets.VIEWER + "report.js");
    String title =
        results.size() == 1 ? summary.lines().findFirst().orElse("") : results.size() + " files";
    // Gson writes '<' as an escape, so that no text can end the element that holds it.
    String data = new Gson().toJson(results);
    return """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; base-uri 'none'; \
        form-action 'none'; style-src '%s'; script-src '%s'">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>%s · Hyna</title>
        <style>%s</style>
        </head>
        <body>
        <p>Allow scripts to see the source, the policy and the runs.</p>
        <pre>%s</pre>
        <script type="application/json" id="results">%s</script>
        <script>%s</script>
        </body>
        </html>
        """
        .formatted(hash(style), hash(script), escape(title), style, escape(summary), data, script);
  }

  /** What is left to read where scripts are blocked, as in many viewers of build artifacts. */
  private static String summary(List<ResultView> results) {
    StringJoiner lines = new StringJoiner("\n");
    for (ResultView result : results) {
      lines.add(result.headline());
      result.details().forEach(detail -> lines.add("  " + detail));
      result.findings().forEach(finding -> lines.add("  " + finding.message()));
      result
          .diagnostics()
          .forEach(each -> lines.add("  " + each.severity() + ": " + each.message()));
    }
    return lines.toString();
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  private static String hash(String text) {
    try {
      byte[] digest =
          MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
      return "sha256-" + Base64.getEncoder().encodeToString(digest);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }
}
