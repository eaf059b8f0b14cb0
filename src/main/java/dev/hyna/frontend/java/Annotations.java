package dev.hyna.frontend.java;

import com.github.javaparser.ast.ImportDeclaration;
import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.BodyDeclaration;
import com.github.javaparser.ast.body.EnumConstantDeclaration;
import com.github.javaparser.ast.body.FieldDeclaration;
import com.github.javaparser.ast.body.MethodDeclaration;
import com.github.javaparser.ast.body.Parameter;
import com.github.javaparser.ast.body.TypeDeclaration;
import com.github.javaparser.ast.expr.AnnotationExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.LiteralExpr;
import com.github.javaparser.ast.expr.MemberValuePair;
import com.github.javaparser.ast.expr.NormalAnnotationExpr;
import com.github.javaparser.ast.expr.SingleMemberAnnotationExpr;
import com.github.javaparser.ast.expr.TextBlockLiteralExpr;
import com.github.javaparser.ast.expr.VariableDeclarationExpr;
import com.github.javaparser.ast.nodeTypes.NodeWithAnnotations;
import dev.hyna.frontend.hyn.syntax.HynError;
import dev.hyna.frontend.java.code.Heap;
import dev.hyna.frontend.java.code.Labels;
import dev.hyna.frontend.java.code.Operand;
import dev.hyna.frontend.java.code.Routines;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.ClassTable;
import dev.hyna.frontend.java.types.JavaCode;
import dev.hyna.frontend.java.types.JavaLimits;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.policy.SecurityLevels;
import dev.hyna.program.Type;
import dev.hyna.source.FileError;
import dev.hyna.source.Limits;
import dev.hyna.source.SourceFile;
import dev.hyna.source.Span;
import dev.hyna.source.Suggestions;
import dev.hyna.source.Typography;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds Hyna's annotations by their simple names, and evaluates their arguments. */
final class Annotations {
  private static final List<String> NAMES =
      List.of("Secret", "Public", "Range", "Policy", "Levels");

  private final Routines routines;
  private final ClassTable table;

  Annotations(Routines routines) {
    this.routines = routines;
    this.table = routines.table();
  }

  /** Refuses an annotation that was probably meant as a label and would go unnoticed. */
  void check() {
    table.outermost().forEach(Annotations::requireSecretsInPlace);
    table.outermost().forEach(this::refuseMisspeltLabels);
  }

  /** Adds the chains of every {@code @Levels}. */
  void addLevelsTo(SecurityLevels levels) {
    for (ClassInfo type : table.outermost().toList()) {
      for (AnnotationExpr annotation : type.site().node().findAll(AnnotationExpr.class)) {
        if (annotation.getName().getIdentifier().equals("Levels")) {
          addLevels(levels, text(annotation, type), type.span(annotation));
        }
      }
    }
  }

  private void refuseMisspeltLabels(ClassInfo outermost) {
    Node code = outermost.site().node();
    for (AnnotationExpr annotation : code.findAll(AnnotationExpr.class)) {
      String name = annotation.getName().getIdentifier();
      String meant = NAMES.contains(name) ? null : Suggestions.closest(name, NAMES);
      if (meant != null
          && table.names().named(annotation.getNameAsString(), annotation) == null
          && code.findCompilationUnit().orElseThrow().getImports().stream()
              .map(ImportDeclaration::getNameAsString)
              .noneMatch(line -> line.endsWith("." + name) && !line.startsWith("dev.hyna."))) {
        throw new Refusal(
            JavaCode.JAVA_LABEL,
            "there is no annotation `@" + name + "`",
            outermost.span(annotation),
            Suggestions.offer("@" + meant));
      }
    }
  }

  /** A secret that went unnoticed would give a false holds. Locals are refused where reached. */
  private static void requireSecretsInPlace(ClassInfo outermost) {
    for (AnnotationExpr label : outermost.site().node().findAll(AnnotationExpr.class)) {
      Node holder = label.getParentNode().orElseThrow();
      boolean inPlace =
          holder instanceof FieldDeclaration
              || holder instanceof EnumConstantDeclaration
              || holder instanceof MethodDeclaration
              || holder instanceof VariableDeclarationExpr
              || (holder instanceof Parameter
                  && holder.getParentNode().orElseThrow() instanceof BodyDeclaration);
      if (!inPlace && label.getName().getIdentifier().equals("Secret")) {
        throw new Refusal(
            JavaCode.JAVA_LABEL,
            "@Secret cannot stand here",
            outermost.span(label),
            "put it before a field, a method or a method's parameter, or call secretInt()");
      }
    }
  }

  private static void addLevels(SecurityLevels levels, String chains, Span span) {
    for (String chain : chains.split(",", -1)) {
      String lower = null;
      for (String written : chain.split("<", -1)) {
        String level = written.strip();
        if (level.isEmpty() || !level.codePoints().allMatch(Character::isJavaIdentifierPart)) {
          throw new Refusal(
              HynError.BAD_LEVELS,
              "this is no list of chains of levels",
              span,
              "write it like @Levels(\"Guest < Staff < Board, Guest < Auditor\")");
        } else if (lower != null && levels.visibleTo(lower).contains(level)) {
          throw new Refusal(
              HynError.BAD_LEVELS,
              "`"
                  + lower
                  + " < "
                  + level
                  + "` closes a cycle: `"
                  + level
                  + "` would be above itself",
              span,
              null);
        }
        levels.add(level);
        if (levels.names().size() > Limits.LEVELS.max()) {
          throw new Refusal(FileError.LIMIT, Limits.LEVELS.exceeded(span).message(), span, null);
        } else if (lower != null) {
          levels.addFlow(lower, level);
        }
        lower = level;
      }
    }
  }

  static @Nullable AnnotationExpr find(NodeWithAnnotations<?> node, String simpleName) {
    return node.getAnnotations().stream()
        .filter(annotation -> annotation.getName().getIdentifier().equals(simpleName))
        .findFirst()
        .orElse(null);
  }

  String text(AnnotationExpr annotation, ClassInfo type) {
    return routines
        .heap()
        .object(attribute(annotation, "value", table.library(String.class), type).expr())
        .text();
  }

  Type.Range range(AnnotationExpr annotation, Labels.Port port) {
    ClassInfo owner = port.member().owner();
    JavaType type = port.type();
    JavaType element = Objects.requireNonNullElse(type.primitive(), type.elementOrSelf());
    Operand min = attribute(annotation, "min", Basic.LONG, owner);
    Operand max = attribute(annotation, "max", Basic.LONG, owner);
    Type.Range range = new Type.Range(min.number(), max.number());
    boolean fits =
        type.is(String.class)
            ? Type.Range.of(0, JavaLimits.STATED_LENGTH).covers(range)
            : element.isIntegral() && Heap.typeOf(element).covers(range);
    if (range.size().signum() <= 0 || !fits) {
      throw new Refusal(
          JavaCode.JAVA_LABEL,
          "the range "
              + range
              + (range.size().signum() <= 0
                  ? " is empty"
                  : " does not fit `" + type.simpleName() + "`"),
          owner.span(annotation),
          type.is(String.class)
              ? "on a string it bounds the length, to at most " + JavaLimits.STATED_LENGTH
              : null);
    }
    return range;
  }

  private Operand attribute(
      AnnotationExpr annotation, String name, JavaType type, ClassInfo around) {
    Expression written = written(annotation, name);
    Operand value = written == null ? null : routines.constants().evaluate(written, type, around);
    if (value == null) {
      throw new Refusal(
          JavaCode.JAVA_LABEL,
          "@" + annotation.getName().getIdentifier() + " needs a constant for `" + name + "`",
          around.span(annotation),
          "write @Range(min = 0, max = 3) or @Policy(\"policy { ... }\")");
    }
    return value;
  }

  static @Nullable Expression written(AnnotationExpr annotation, String name) {
    if (annotation instanceof NormalAnnotationExpr named) {
      return named.getPairs().stream()
          .filter(pair -> pair.getNameAsString().equals(name))
          .map(MemberValuePair::getValue)
          .findFirst()
          .orElse(null);
    }
    return annotation instanceof SingleMemberAnnotationExpr single && name.equals("value")
        ? single.getMemberValue()
        : null;
  }

  /** The text of each {@code @Policy}: where it is written, unless it has escapes or parts. */
  List<Span> policies() {
    List<Span> texts = new ArrayList<>();
    for (ClassInfo type : table.declared()) {
      List<AnnotationExpr> annotations =
          type.site().node() instanceof TypeDeclaration<?> declaration
              ? declaration.getAnnotations()
              : List.of();
      for (AnnotationExpr annotation : annotations) {
        if (annotation.getName().getIdentifier().equals("Policy")) {
          texts.add(policy(annotation, type));
        }
      }
    }
    return texts;
  }

  private Span policy(AnnotationExpr annotation, ClassInfo type) {
    String text = text(annotation, type);
    Expression written = Objects.requireNonNull(written(annotation, "value"));
    Span span = type.span(written);
    int quotes = written instanceof TextBlockLiteralExpr ? 3 : 1;
    if (written instanceof LiteralExpr
        && !span.text().contains("\\")
        && Typography.plain(text).equals(text)) {
      return new Span(span.file(), span.start() + quotes, span.end() - quotes);
    }
    return new SourceFile(
            span.file().name() + " (@Policy)",
            "\n".repeat(span.line() - 1) + Typography.plain(text))
        .all();
  }
}
