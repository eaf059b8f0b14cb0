package dev.hyna.frontend.model;

import static dev.hyna.frontend.model.WrittenValues.quote;

import dev.hyna.source.InputException;
import dev.hyna.source.Limits;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.SourceFile;
import dev.hyna.source.Span;
import dev.hyna.work.Budget;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads strict JSON. Gson cannot say where a value stands, which every step and error needs. */
final class JsonScanner {
  private static final Pattern NUMBER =
      Pattern.compile("-?(?:0|[1-9][0-9]*+)((?:\\.[0-9]++)?(?:[eE][-+]?[0-9]++)?)");
  private static final Pattern HEX = Pattern.compile("[0-9a-fA-F]{4}");

  private final SourceFile file;
  private final String text;
  private final Budget budget;
  private final Matcher number;

  /** A model repeats a few names many times. */
  private final Map<String, String> strings = new HashMap<>();

  private int at;

  JsonScanner(SourceFile file, Budget budget) {
    this.file = file;
    this.text = file.text();
    this.budget = budget;
    this.number = NUMBER.matcher(text);
  }

  JsonValue document() throws InputException {
    JsonValue value = value(0);
    skipSpace();
    if (at < text.length()) {
      throw expected("the end of the file");
    }
    return value;
  }

  private JsonValue value(int depth) throws InputException {
    budget.spend(4);
    skipSpace();
    int start = at;
    if (depth > Limits.NESTING.max()) {
      throw new InputException(Limits.NESTING.exceeded(here()));
    }
    Object content;
    if (take("{")) {
      content = members(depth);
    } else if (take("[")) {
      content = items(depth);
    } else if (take("\"")) {
      content = string();
    } else if (take("true")) {
      content = true;
    } else if (take("false")) {
      content = false;
    } else if (take("null")) {
      content = null;
    } else {
      content = number();
    }
    return new JsonValue(new Span(file, start, at), content);
  }

  private JsonValue.Members members(int depth) throws InputException {
    Map<String, JsonValue.Member> members = new LinkedHashMap<>();
    for (boolean more = !take("}"); more; more = continues("}")) {
      skipSpace();
      if (!text.startsWith("\"", at)) {
        throw expected("a name in double quotes");
      }
      JsonValue key = value(depth);
      if (!take(":")) {
        throw expected("`:`");
      }
      JsonValue.Member earlier =
          members.put(key.string(), new JsonValue.Member(key, value(depth + 1)));
      if (earlier != null) {
        throw new InputException(
            SourceDiagnostic.error(
                    ModelError.BAD_JSON,
                    quote(key.string()) + " stands twice in this object",
                    key.span())
                .withLabel(earlier.key().span(), "first here"));
      }
    }
    return new JsonValue.Members(members);
  }

  private JsonValue.Items items(int depth) throws InputException {
    List<JsonValue> items = new ArrayList<>();
    for (boolean more = !take("]"); more; more = continues("]")) {
      items.add(value(depth + 1));
    }
    return new JsonValue.Items(items);
  }

  private boolean continues(String closer) throws InputException {
    int end = at;
    if (take(closer)) {
      return false;
    }
    if (!take(",")) {
      SourceDiagnostic error = expected("`,` or `" + closer + "`").diagnostics().get(0);
      throw new InputException(
          SourceDiagnostic.error(error.code(), error.message(), new Span(file, end, end))
              .withHelp(error.help()));
    }
    Span comma = new Span(file, at - 1, at);
    if (take(closer)) {
      throw error("JSON allows no comma before `" + closer + "`", comma, "remove it");
    }
    return true;
  }

  private String string() throws InputException {
    Span quote = new Span(file, at - 1, at);
    StringBuilder content = new StringBuilder();
    while (at < text.length() && text.charAt(at) != '\n' && text.charAt(at) != '\r') {
      char next = text.charAt(at++);
      if (next == '"') {
        return strings.computeIfAbsent(content.toString(), same -> same);
      }
      content.append(next == '\\' ? escape() : next);
    }
    throw error("this string does not end on its line", quote, "close it with `\"`");
  }

  private char escape() throws InputException {
    int simple = at < text.length() ? "\"\\/bfnrt".indexOf(text.charAt(at)) : -1;
    if (simple >= 0) {
      at++;
      return "\"\\/\b\f\n\r\t".charAt(simple);
    }
    if (text.startsWith("u", at) && HEX.matcher(text).region(at + 1, text.length()).lookingAt()) {
      at += 5;
      return (char) Integer.parseInt(text, at - 4, at, 16);
    }
    throw error(
        "JSON has no such escape", new Span(file, at - 1, at), "write a backslash as `\\\\`");
  }

  private Number number() throws InputException {
    if (!number.region(at, text.length()).lookingAt()) {
      throw expected("a value");
    }
    if (number.end() - at > WrittenValues.MOST_DIGITS) {
      throw new InputException(Limits.NUMBER_BITS.exceeded(here()));
    }
    at = number.end();
    if (number.group(1).isEmpty()) {
      return new BigInteger(number.group());
    }
    return Double.valueOf(number.group());
  }

  private boolean take(String token) {
    skipSpace();
    boolean found = text.startsWith(token, at);
    at += found ? token.length() : 0;
    return found;
  }

  private void skipSpace() {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
  }

  private Span here() {
    return new Span(file, at, at < text.length() ? text.offsetByCodePoints(at, 1) : at);
  }

  private InputException expected(String wanted) {
    String found = here().text();
    if (found.isEmpty()) {
      return error("expected " + wanted + ", but the file ends", here(), null);
    }
    String help = null;
    if (found.equals("/")) {
      help = "JSON has no comments; use a member \"comment\"";
    } else if ("'“”„‘’".contains(found) || Character.isLetter(found.codePointAt(0))) {
      help = "names and words stand in straight double quotes";
    }
    return error("expected " + wanted + ", but found `" + found + "`", here(), help);
  }

  private static InputException error(String message, Span span, @Nullable String help) {
    return new InputException(
        SourceDiagnostic.error(ModelError.BAD_JSON, message, span).withHelp(help));
  }
}
