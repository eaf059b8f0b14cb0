package dev.hyna.frontend.model;

import static dev.hyna.frontend.model.WrittenValues.quote;

import dev.hyna.program.Type;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.SourceFile;
import dev.hyna.source.Span;
import dev.hyna.source.Suggestions;
import dev.hyna.work.Budget;
import java.math.BigInteger;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A JSON value that knows where it stands. Each accessor demands one kind of value, and blames that
 * place for any other.
 */
public final class JsonValue {
  /** A name and its value in an object. */
  public record Member(JsonValue key, JsonValue value) {
    public String name() {
      return (String) Objects.requireNonNull(key.content);
    }
  }

  /** The content of an object, in the order of the file. */
  record Members(Map<String, Member> byName) {}

  /** The content of an array. */
  record Items(List<JsonValue> all) {}

  private final Span span;
  private final @Nullable Object content;

  /** The content is null, a String, a Boolean, a Number, Members or Items. */
  JsonValue(Span span, @Nullable Object content) {
    this.span = span;
    this.content = content;
  }

  public static JsonValue parse(SourceFile file, Budget budget) throws InputException {
    return new JsonScanner(file, budget).document();
  }

  public Span span() {
    return span;
  }

  public boolean isString() {
    return content instanceof String;
  }

  public String string() throws InputException {
    return as(String.class, "a string");
  }

  public boolean truth() throws InputException {
    return as(Boolean.class, "true or false");
  }

  /** A whole number between two bounds, both included. */
  public int number(int min, int max) throws InputException {
    if (content instanceof BigInteger number && Type.Range.of(min, max).contains(number)) {
      return number.intValue();
    }
    throw expected("a whole number from " + min + " to " + max);
  }

  /** How a program would write this value: a whole number, a truth value or a string's text. */
  public String spelling() throws InputException {
    if (content instanceof String || content instanceof Boolean || content instanceof BigInteger) {
      return content.toString();
    }
    throw expected("a whole number, true, false or a literal");
  }

  public List<JsonValue> items() throws InputException {
    return as(Items.class, "an array").all();
  }

  public Collection<Member> members() throws InputException {
    return as(Members.class, "an object").byName().values();
  }

  /** The member of this name. A null counts as absent. */
  public @Nullable JsonValue find(String name) throws InputException {
    Member member = as(Members.class, "an object").byName().get(name);
    return member == null || member.value().content == null ? null : member.value();
  }

  public JsonValue get(String name) throws InputException {
    JsonValue value = find(name);
    if (value == null) {
      throw new InputException(
          SourceDiagnostic.error(
              ModelError.BAD_JSON, "this object needs \"" + name + "\"", head()));
    }
    return value;
  }

  /** The items of a member that may be absent. */
  public List<JsonValue> itemsOf(String name) throws InputException {
    JsonValue value = find(name);
    return value == null ? List.of() : value.items();
  }

  /** The members of a member that may be absent. */
  public Collection<Member> membersOf(String name) throws InputException {
    JsonValue value = find(name);
    return value == null ? List.of() : value.members();
  }

  boolean flag(String name, boolean usual) throws InputException {
    JsonValue value = find(name);
    return value == null ? usual : value.truth();
  }

  /** Refuses other members: a misspelt one that was skipped could change a verdict. */
  void allowOnly(List<String> names) throws InputException {
    for (Member member : members()) {
      if (!names.contains(member.name()) && !member.name().equals("comment")) {
        throw member.key().unknown("member", member.name(), names);
      }
    }
  }

  InputException unknown(String kind, String name, Collection<String> known) {
    String help = Suggestions.didYouMean(name, known);
    if (help == null && !known.isEmpty() && known.size() <= 16) {
      help = "use one of " + String.join(", ", known);
    }
    return invalid("there is no " + kind + " " + quote(name), help);
  }

  InputException invalid(String message, @Nullable String help) {
    return new InputException(
        SourceDiagnostic.error(ModelError.BAD_MODEL, message, head()).withHelp(help));
  }

  /** The first line of the value, which is enough to point at it. */
  public Span head() {
    return new Span(
        span.file(), span.start(), Math.min(span.end(), span.file().line(span.line()).end()));
  }

  private <T> T as(Class<T> kind, String wanted) throws InputException {
    if (!kind.isInstance(content)) {
      throw expected(wanted);
    }
    return kind.cast(content);
  }

  private InputException expected(String wanted) {
    String found =
        content instanceof Members
            ? "an object"
            : content instanceof Items ? "an array" : quote(span.text());
    return new InputException(
        SourceDiagnostic.error(
            ModelError.BAD_JSON, "expected " + wanted + ", but found " + found, head()));
  }
}
