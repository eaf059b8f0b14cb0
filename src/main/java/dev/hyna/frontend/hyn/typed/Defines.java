package dev.hyna.frontend.hyn.typed;

import dev.hyna.frontend.hyn.syntax.Errors;
import dev.hyna.frontend.hyn.syntax.HynError;
import dev.hyna.frontend.hyn.syntax.Item;
import dev.hyna.frontend.hyn.syntax.ParsedFile;
import dev.hyna.frontend.hyn.syntax.Term;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.source.SourceFile;
import dev.hyna.source.Suggestions;
import dev.hyna.source.Typography;
import dev.hyna.work.Budget;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The {@code -D NAME=VALUE} options of one load. */
final class Defines {
  private final Map<String, String> texts = new TreeMap<>();
  private final Errors errors;

  Defines(Map<String, String> options, Errors errors) {
    for (Map.Entry<String, String> option : options.entrySet()) {
      texts.put(Typography.plain(option.getKey()).strip(), option.getValue());
    }
    this.errors = errors;
  }

  /** The option's value for this constant, or with no such option the written one. */
  Expression.Constant valueOf(Term.Name constant, Expression.Constant written) {
    if (written.shape() instanceof Shape.Scalar) {
      return Expression.of(valueOf(constant, written.value()));
    }
    if (texts.containsKey(constant.text())) {
      errors.add(
          HynError.BAD_DEFINE,
          constant.span(),
          "`-D` cannot set "
              + constant.quoted()
              + ", which is "
              + TypeWording.describe(written.shape()));
    }
    return written;
  }

  private Value valueOf(Term.Name constant, Value written) {
    String text = texts.get(constant.text());
    if (text == null) {
      return written;
    }
    Value value = evaluate(text, written.type());
    if (value != null) {
      return value;
    }
    errors.add(
        HynError.BAD_DEFINE,
        constant.span(),
        Errors.quote("-D " + constant.text() + "=" + text)
            + " does not give "
            + TypeWording.describe(written.type())
            + ", which "
            + constant.quoted()
            + " is",
        "write it like " + Errors.quote("-D " + constant.text() + "=" + written));
    return written;
  }

  /**
   * The text is a literal of the constant's enum, or else an expression without names. Null means
   * that it is neither.
   */
  private static @Nullable Value evaluate(String text, Type type) {
    if (type instanceof Type.Enumeration enumeration) {
      int position = enumeration.literals().indexOf(Typography.plain(text).strip());
      return position < 0 ? null : new Value.Literal(enumeration, position);
    }
    Errors own = new Errors();
    try {
      Term term = ParsedFile.expression(new SourceFile("-D", text).all(), own);
      return term == null
          ? null
          : new ExpressionChecker(own, new SizeMeter(own, Budget.unlimited()), Set.of())
              .scalar(term, LexicalScope.top(own), new Shape.Scalar(type), "it");
    } catch (Errors.Stop stop) {
      return null;
    }
  }

  void reportUnused(List<Item> items) {
    Set<String> declared = new LinkedHashSet<>();
    for (Item item : items) {
      if (item instanceof Item.Constant constant) {
        declared.add(constant.name().text());
      }
    }
    for (String name : texts.keySet()) {
      if (!declared.contains(name) && !errors.mayBeDeclared(name)) {

        String known =
            declared.isEmpty()
                ? "the file declares no constant"
                : "its constants are " + Errors.shorten(String.join(", ", declared), 80);
        errors.add(
            HynError.BAD_DEFINE,
            null,
            "`-D` sets " + Errors.quote(name) + ", but the file has no `const` of that name",
            Suggestions.didYouMean(name, declared, known));
      }
    }
  }
}
