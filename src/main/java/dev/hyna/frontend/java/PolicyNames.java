package dev.hyna.frontend.java;

import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.expr.StringLiteralExpr;
import dev.hyna.frontend.hyn.syntax.HynError;
import dev.hyna.frontend.java.code.Constants;
import dev.hyna.frontend.java.code.Operand;
import dev.hyna.frontend.java.code.Routines;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.ClassTable;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Channel;
import dev.hyna.program.Expr;
import dev.hyna.program.Names;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.source.Suggestions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** The names that a Java program offers to policies and to {@code -D}. */
final class PolicyNames {
  private PolicyNames() {}

  static List<FieldInfo> staticFields(ClassTable table) {
    return table
        .members(FieldInfo.class)
        .filter(field -> field.isStatic() && !field.isEnumConstant())
        .toList();
  }

  /** Actions count even where they cannot be reached, so that a policy may wait for one in vain. */
  static Names names(Routines routines) {
    Set<String> actions = new LinkedHashSet<>();
    List<Type.Enumeration> enums = new ArrayList<>();
    for (ClassInfo type : routines.table().declared()) {
      if (type.isEnum() && !type.enumConstants().isEmpty()) {
        enums.add(routines.heap().enumeration(type));
      }
    }
    for (MethodCallExpr call : routines.table().nodes(MethodCallExpr.class).toList()) {
      if (call.getNameAsString().equals("emit")
          && call.getArguments().isNonEmpty()
          && call.getArgument(0) instanceof StringLiteralExpr name) {
        actions.add(name.getValue());
      }
    }
    return new Names(List.of(Channel.OUT), List.copyOf(actions), enums, constants(routines));
  }

  private static Map<String, Value> constants(Routines routines) {
    Map<String, Value> constants = new LinkedHashMap<>();
    for (FieldInfo field : staticFields(routines.table())) {
      Operand value = !field.type().isUnboxedNumber() ? null : routines.constants().of(field);
      if (value != null) {
        constants.putIfAbsent(field.name(), ((Expr.Constant) value.expr()).value());
      }
    }
    return constants;
  }

  /** Refuses a {@code -D} that names no constant, or gives one a value of another type. */
  static void checkOverrides(Map<String, String> overrides, Routines routines) {
    List<FieldInfo> constants =
        overrides.isEmpty()
            ? List.of()
            : staticFields(routines.table()).stream()
                .filter(
                    field ->
                        field.type().isUnboxedNumber() && routines.constants().of(field) != null)
                .toList();
    new TreeMap<>(overrides)
        .forEach(
            (name, text) -> {
              if (name.equals(Constants.ASSERT) && Constants.parse(text, Basic.BOOLEAN) != null) {
                return;
              }
              List<FieldInfo> named =
                  constants.stream().filter(field -> field.name().equals(name)).toList();
              if (named.isEmpty()) {
                throw new Refusal(
                    HynError.BAD_DEFINE,
                    "`-D` sets `"
                        + name
                        + "`, but the program has no static final constant of that name",
                    null,
                    Suggestions.didYouMean(name, constants.stream().map(FieldInfo::name).toList()));
              }
              for (FieldInfo field : named) {
                if (Constants.parse(text, field.type()) == null) {
                  throw new Refusal(
                      HynError.BAD_DEFINE,
                      "`-D "
                          + name
                          + "="
                          + text
                          + "` does not give a value of type `"
                          + field.type().simpleName()
                          + "`",
                      field.owner().span(Objects.requireNonNull(field.node())),
                      null);
                }
              }
            });
  }
}
