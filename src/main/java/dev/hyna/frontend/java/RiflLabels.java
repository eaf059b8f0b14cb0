package dev.hyna.frontend.java;

import dev.hyna.frontend.java.code.Labels;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.ClassTable;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.JavaCode;
import dev.hyna.frontend.java.types.MethodInfo;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.policy.Clearance;
import dev.hyna.program.Variable;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.SourceFile;
import dev.hyna.source.Suggestions;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds what a RIFL file names in the program, and labels it for each observer. */
final class RiflLabels {
  private record Bound(Labels.Port port, RiflFile.Item item) {}

  private final ClassTable table;
  private final RiflFile file;
  private final List<Bound> bound = new ArrayList<>();
  private final List<SourceDiagnostic> warnings = new ArrayList<>();

  RiflLabels(SourceFile text, ClassTable table, Budget budget) {
    this.table = table;
    this.file = new RiflFile(text);
    for (RiflFile.Item item : file.items()) {
      budget.spend(table.declared().size());
      ports(item.element()).forEach(port -> bound.add(new Bound(port, item)));
    }
    if (bound.stream().allMatch(one -> one.item().isSource())) {
      throw unmatched(
          file.items().stream()
              .filter(item -> !item.isSource())
              .findFirst()
              .orElseThrow()
              .element(),
          "no sink names anything that the program can use",
          null);
    }
  }

  /**
   * One observer for each domain that sees a sink and is denied a source, unless an earlier one
   * sees just the same. If nothing is denied to any, the first that sees a sink stands for all.
   */
  List<Observer> observers(SourceLabels annotations, Budget budget) {
    Map<List<Bound>, Observer> needed = new LinkedHashMap<>();
    List<Observer> idle = new ArrayList<>();
    for (String domain : file.domains().names()) {
      budget.spend(bound.size());
      Set<String> visible = file.domains().visibleTo(domain);
      budget.spend(visible.size());
      List<Bound> seen =
          bound.stream().filter(one -> visible.contains(one.item().domain())).toList();
      boolean seesSink = seen.stream().anyMatch(one -> !one.item().isSource());
      if (seesSink
          && bound.stream()
              .anyMatch(one -> one.item().isSource() && !visible.contains(one.item().domain()))) {
        needed.computeIfAbsent(seen, unused -> observer(domain, visible, annotations));
      } else if (seesSink && idle.isEmpty()) {
        idle.add(observer(domain, visible, annotations));
      }
    }
    return needed.isEmpty() ? idle : List.copyOf(needed.values());
  }

  private Observer observer(String domain, Set<String> visible, SourceLabels annotations) {
    Labels labels = new Labels(table, true);
    List<SourceDiagnostic> all = new ArrayList<>(warnings);
    all.addAll(annotations.addTo(labels, Set.of()));
    List<String> assumptions =
        new ArrayList<>(List.of("Only the sinks that the RIFL file names are observed."));
    Map<Labels.Port, String> levels = new HashMap<>();
    for (Bound one : bound) {
      levels.put(one.port(), one.item().domain());
      boolean seen = visible.contains(one.item().domain());
      labels.mention(one.port());
      if (one.item().isSource()) {
        labels.addSource(one.port(), seen ? Variable.Level.PUBLIC : Variable.Level.SECRET);
      } else if (seen) {
        labels.addSink(one.port());
      }
      if (seen && !file.domains().listsFlow(one.item().domain(), domain)) {
        assumptions.add(
            "The flow relation is transitive: `"
                + one.item().domain()
                + "` may flow to `"
                + domain
                + "`.");
      }
      if (seen
          && one.item().isSource()
          && one.port().member() instanceof MethodInfo method
          && !method.owner().isLibrary()) {
        assumptions.add(
            "At a public source, an input replaces whatever the program passes or returns.");
      }
      if (one.port().member() instanceof MethodInfo method
          && method.owner().isLibrary()
          && !method.owner().is(java.io.PrintStream.class)) {
        assumptions.add(
            "`" + method + "` does only what the RIFL file says of it, and throws nothing.");
      }
    }
    return new Observer(
        domain,
        labels,
        all,
        assumptions.stream().distinct().toList(),
        new Clearance(file.domains(), domain, Observer.byName(levels)));
  }

  private List<Labels.Port> ports(XmlElement element) {
    if (!Set.of("field", "parameter", "returnvalue").contains(element.name())) {
      throw element.fault(
          "`<" + element.name() + ">` is not supported as a source or a sink",
          "name a `<field>`, a `<parameter>` or a `<returnvalue>`");
    }
    String name = element.attribute("class");
    List<ClassInfo> owners = Signature.classes(name, table);
    if (owners.size() > 1) {
      throw unmatched(
          element,
          "several classes fit `" + name + "`",
          "write `" + owners.get(0).name() + "` or `" + owners.get(1).name() + "`");
    } else if (owners.isEmpty()) {
      missingClass(element, Signature.dotted(name));
      return List.of();
    }
    ClassInfo owner = owners.get(0);
    if (element.name().equals("field")) {
      FieldInfo field = owner.field(element.attribute("name"));
      if (field == null) {
        throw unmatched(
            element,
            "`" + owner.name() + "` has no field `" + element.attribute("name") + "`",
            Suggestions.didYouMean(
                element.attribute("name"),
                owner.declared(FieldInfo.class).stream().map(FieldInfo::name).toList()));
      } else if (field.owner().isLibrary()) {
        throw element.fault(
            "a field of the library is not supported as a source or a sink",
            "name the method through which it is used, such as `PrintStream.println(int)`");
      }
      return List.of(new Labels.Port(field, Labels.VALUE));
    }
    return methodPorts(element, owner);
  }

  private List<Labels.Port> methodPorts(XmlElement element, ClassInfo owner) {
    String written = element.attribute("method");
    Signature signature = Signature.parse(written);
    List<MethodInfo> methods = signature.in(owner);
    if (methods.isEmpty()) {
      List<MethodInfo> namesakes = owner.methods(signature.name());
      throw unmatched(
          element,
          "`" + owner.name() + "` has no method `" + written + "`",
          namesakes.isEmpty()
              ? Suggestions.didYouMean(
                  written,
                  owner.declared(MethodInfo.class).stream().map(MethodInfo::signature).toList())
              : "it has "
                  + namesakes.stream()
                      .map(method -> "`" + method.signature() + "`")
                      .collect(Collectors.joining(", ")));
    }
    boolean isResult = element.name().equals("returnvalue");
    String position = isResult ? "" : element.attribute("parameter");
    int index = position.matches("[0-9]{1,3}") ? Integer.parseInt(position) : Labels.VALUE;
    List<Labels.Port> ports =
        methods.stream()
            .filter(
                method ->
                    isResult
                        ? method.result() != Basic.VOID
                        : index >= 1 && index <= method.parameters().size())
            .map(method -> new Labels.Port(method, index))
            .toList();
    if (ports.isEmpty()) {
      throw unmatched(
          element,
          "`" + methods.get(0) + "` has no " + (isResult ? "result" : "parameter " + position),
          isResult ? null : "parameters are counted from 1");
    }
    return ports;
  }

  /** A class of another library cannot be called, so it is harmless, unless it is a misspelling. */
  private void missingClass(XmlElement element, String name) {
    String packageName = name.substring(0, Math.max(0, name.lastIndexOf('.')));
    String closest =
        Suggestions.closest(name, table.declared().stream().map(ClassInfo::name).toList());
    ClassInfo namesake =
        table.declared().stream()
            .filter(type -> name.endsWith("." + type.simpleName()))
            .findFirst()
            .orElse(null);
    String meant = namesake != null ? namesake.name() : closest;
    String message = "there is no class `" + name + "`";
    if (meant != null
        || packageName.isEmpty()
        || name.startsWith("java.")
        || !Signature.classes(packageName, table).isEmpty()
        || table.declared().stream().anyMatch(type -> type.packageName().equals(packageName))) {
      throw unmatched(
          element,
          message,
          meant == null ? "give the file that declares it" : Suggestions.offer(meant));
    }
    warnings.add(
        SourceDiagnostic.warning(
            JavaCode.RIFL_UNMATCHED,
            message + " in the program or the JDK, so this has no effect",
            element.span()));
  }

  private static Refusal unmatched(XmlElement element, String message, @Nullable String help) {
    return new Refusal(JavaCode.RIFL_UNMATCHED, message, element.span(), help);
  }
}
