package dev.hyna.frontend.java;

import dev.hyna.policy.SecurityLevels;
import dev.hyna.source.SourceFile;
import dev.hyna.source.Suggestions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * A RIFL specification: sources and sinks, each in a domain, and the flows allowed between domains.
 */
final class RiflFile {
  /** A {@code field}, {@code parameter} or {@code returnvalue} element, and its domain. */
  record Item(XmlElement element, boolean isSource, String domain) {}

  private final SecurityLevels domains = new SecurityLevels();
  private final Map<String, String> assigned = new HashMap<>();
  private final List<Item> items = new ArrayList<>();
  private final XmlElement root;

  RiflFile(SourceFile file) {
    root = XmlElement.parse(file);
    if (!root.name().equals("riflspec")) {
      throw root.fault("expected `<riflspec>`, but this is `<" + root.name() + ">`", null);
    }
    for (XmlElement section : root.children()) {
      if (!Set.of("interfacespec", "domains", "flowrelation", "domainassignment")
              .contains(section.name())
          && !(section.name().equals("hatches") && section.children().isEmpty())) {
        throw section.fault(
            "`<" + section.name() + ">` is not supported",
            "to release a value, label the source and call declassify");
      }
    }
    entries("domains", "domain").forEach(domain -> domains.add(domain.attribute("name")));
    entries("flowrelation", "flow")
        .forEach(flow -> domains.addFlow(domain(flow, "from"), domain(flow, "to")));
    List<XmlElement> assignables = entries("interfacespec", "assignable");
    Set<String> handles =
        assignables.stream()
            .map(assignable -> assignable.attribute("handle"))
            .collect(Collectors.toCollection(LinkedHashSet::new));
    for (XmlElement assign : entries("domainassignment", "assign")) {
      String handle = assign.attribute("handle");
      String domain = domain(assign, "domain");
      if (!assigned.computeIfAbsent(handle, unused -> domain).equals(domain)) {
        throw assign.fault("the handle `" + handle + "` is assigned to two domains", null);
      }
    }
    for (XmlElement assignable : assignables) {
      String domain = assigned.get(assignable.attribute("handle"));
      if (domain == null) {
        throw assignable.fault(
            "the handle `" + assignable.attribute("handle") + "` is assigned to no domain",
            Suggestions.didYouMean(
                assignable.attribute("handle"),
                new TreeSet<>(assigned.keySet())
                    .stream().filter(other -> !handles.contains(other)).toList(),
                "add an `<assign>` for it"));
      }
      collect(assignable, domain);
    }
    if (items.stream().allMatch(Item::isSource)) {
      throw root.fault(
          "there is nothing to check: the file names no sink",
          "add a `<sink>` for what an observer sees");
    }
  }

  private List<XmlElement> entries(String section, String entry) {
    List<XmlElement> entries =
        root.children().stream()
            .filter(child -> child.name().equals(section))
            .flatMap(child -> child.children().stream())
            .toList();
    for (XmlElement element : entries) {
      if (!element.name().equals(entry)) {
        throw element.fault(
            "expected `<" + entry + ">`, but this is `<" + element.name() + ">`", null);
      }
    }
    return entries;
  }

  private String domain(XmlElement element, String attribute) {
    String name = element.attribute(attribute);
    if (!domains.names().contains(name)) {
      throw element.fault(
          "the domain `" + name + "` is not declared",
          Suggestions.didYouMean(name, domains.names()));
    }
    return name;
  }

  private void collect(XmlElement group, String domain) {
    for (XmlElement child : group.children()) {
      if (child.name().equals("category")) {
        collect(child, domain);
      } else if ((child.name().equals("source") || child.name().equals("sink"))
          && !child.children().isEmpty()) {
        child
            .children()
            .forEach(
                element -> items.add(new Item(element, child.name().equals("source"), domain)));
      } else {
        throw child.fault(
            "expected `<category>`, or a `<source>` or `<sink>` that names something", null);
      }
    }
  }

  List<Item> items() {
    return items;
  }

  SecurityLevels domains() {
    return domains;
  }
}
