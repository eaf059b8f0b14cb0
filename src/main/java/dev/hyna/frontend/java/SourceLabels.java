package dev.hyna.frontend.java;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.CallableDeclaration;
import com.github.javaparser.ast.body.VariableDeclarator;
import com.github.javaparser.ast.expr.AnnotationExpr;
import com.github.javaparser.ast.nodeTypes.NodeWithAnnotations;
import dev.hyna.frontend.hyn.syntax.HynError;
import dev.hyna.frontend.java.code.Labels;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.ClassTable;
import dev.hyna.frontend.java.types.JavaCode;
import dev.hyna.frontend.java.types.Member;
import dev.hyna.frontend.java.types.MethodInfo;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.policy.Clearance;
import dev.hyna.policy.SecurityLevels;
import dev.hyna.program.Variable;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.Suggestions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns {@code @Secret} and {@code @Public} into the sources and sinks of each observer. */
final class SourceLabels {

  private final ClassTable table;
  private final MethodInfo entry;

  private final Annotations annotations;

  private final SecurityLevels levels = new SecurityLevels();
  private final Map<Labels.Port, String> levelOf = new HashMap<>();

  SourceLabels(ClassTable table, MethodInfo entry, Annotations annotations) {
    this.table = table;
    this.entry = entry;
    this.annotations = annotations;
  }

  /** One observer, or with {@code @Levels} one for each level. */
  List<Observer> observers() {
    annotations.addLevelsTo(levels);

    return levels.names().isEmpty()
        ? List.of(observer(null))
        : levels.names().stream().map(this::observer).toList();
  }

  boolean hasLevels() {
    return !levels.names().isEmpty();
  }

  /** The level that a label names, or null. */
  private @Nullable String levelIn(AnnotationExpr label, ClassInfo owner) {
    String level =
        Annotations.written(label, "value") == null ? "" : annotations.text(label, owner);
    if (!level.isEmpty() && !levels.names().contains(level)) {
      throw new Refusal(
          HynError.BAD_LEVELS,
          "there is no level `" + level + "`",
          owner.span(label),
          Suggestions.didYouMean(
              level, levels.names(), "declare it on a class, as in @Levels(\"Guest < Staff\")"));
    }
    return level.isEmpty() ? null : level;
  }

  Observer observer(@Nullable String level) {
    Labels labels = new Labels(table, false);
    annotations.check();
    List<SourceDiagnostic> warnings =
        addTo(labels, level == null ? Set.of() : levels.visibleTo(level));
    List<String> assumptions = new ArrayList<>();
    if (entry.result() != Basic.VOID
        && !labels.isSink(entry, Labels.VALUE)
        && !levelOf.containsKey(new Labels.Port(entry, Labels.VALUE))) {
      assumptions.add(
          "The result of `" + entry + "` is not observed; label the method @Public if it is.");
    }
    if (((CallableDeclaration<?>) Objects.requireNonNull(entry.node()))
        .getParameters().stream()
            .anyMatch(
                parameter ->
                    parameter.getType().isArrayType()
                        && Annotations.find(parameter, "Public") != null)) {
      assumptions.add(
          "A public parameter is only an input: stores into its elements are not observed.");
    }
    return new Observer(
        null,
        labels,
        warnings,
        assumptions,
        level == null ? null : new Clearance(levels, level, Observer.byName(levelOf)));
  }

  /** Beside a RIFL file, only ranges count. Gives a warning for each label that has no effect. */
  List<SourceDiagnostic> addTo(Labels labels, Set<String> visible) {
    List<SourceDiagnostic> warnings = new ArrayList<>();
    for (ClassInfo type : table.declared()) {
      for (Member member : type.declared(Member.class)) {
        Node node =
            member.node() instanceof VariableDeclarator field
                ? field.getParentNode().orElseThrow()
                : member.node();
        if (node instanceof NodeWithAnnotations<?> annotated) {
          add(annotated, new Labels.Port(member, Labels.VALUE), labels, visible, warnings);
        }
        for (int i = 0;
            node instanceof CallableDeclaration<?> callable && i < callable.getParameters().size();
            i++) {
          add(callable.getParameter(i), new Labels.Port(member, i + 1), labels, visible, warnings);
        }
      }
    }
    return warnings;
  }

  private void add(
      NodeWithAnnotations<?> node,
      Labels.Port port,
      Labels labels,
      Set<String> visible,
      List<SourceDiagnostic> warnings) {
    ClassInfo owner = port.member().owner();
    AnnotationExpr secret = Annotations.find(node, "Secret");
    AnnotationExpr open = Annotations.find(node, "Public");
    AnnotationExpr range = Annotations.find(node, "Range");
    AnnotationExpr label = secret != null ? secret : open;
    if (range != null) {
      labels.addRange(port, annotations.range(range, port));
    }
    if (label == null) {
      return;
    } else if (secret != null && open != null) {
      throw new Refusal(
          JavaCode.JAVA_LABEL,
          "this is labelled both secret and public",
          owner.span(open),
          "keep one of the two");
    }
    String level = labels.isExternal() ? null : levelIn(label, owner);
    boolean isSeen = level == null ? secret == null : visible.contains(level);
    boolean isEntryParameter = port.member() == entry && port.index() != Labels.VALUE;
    if (level != null) {
      levelOf.put(port, level);
    }
    if (labels.isExternal() || port.type() == Basic.VOID) {
      warnings.add(
          SourceDiagnostic.warning(
              JavaCode.JAVA_LABEL,
              "this label has no effect, since "
                  + (labels.isExternal()
                      ? "the RIFL file gives the labels"
                      : "the method has no result"),
              owner.span(label)));
    } else if (secret != null || (isEntryParameter && !isSeen)) {
      labels.addSource(port, isSeen ? Variable.Level.PUBLIC : Variable.Level.SECRET);
      // To those who may see it, a secret is an input, and whatever the program puts there shows.
      if (isSeen && !isEntryParameter) {
        labels.addSink(port);
      }
    } else if (port.index() == Labels.VALUE) {
      if (isSeen) {
        labels.addSink(port);
      }
    } else if (port.member() != entry) {
      warnings.add(
          SourceDiagnostic.warning(
              JavaCode.JAVA_LABEL,
              "@Public has no effect on a parameter of any method but the entry",
              owner.span(label)));
    }
  }
}
