package dev.hyna.policy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Who may see what: the {@code levels} of a program, or the domains of a RIFL file. An observer
 * sees its own level and every level from which a chain of flows leads to it.
 */
public final class SecurityLevels {
  /** For each level, those that flow straight to it. */
  private final Map<String, Set<String>> below = new LinkedHashMap<>();

  public void add(String level) {
    below.computeIfAbsent(level, unused -> new LinkedHashSet<>());
  }

  public void addFlow(String from, String to) {
    add(from);
    below.computeIfAbsent(to, unused -> new LinkedHashSet<>()).add(from);
  }

  /** In the order in which they were first named. */
  public Set<String> names() {
    return Collections.unmodifiableSet(below.keySet());
  }

  /** Whether the flow was stated, and does not merely follow from others. */
  public boolean listsFlow(String from, String to) {
    return from.equals(to) || below.getOrDefault(to, Set.of()).contains(from);
  }

  public Set<String> visibleTo(String observer) {
    List<String> found = new ArrayList<>(List.of(observer));
    Set<String> visible = new HashSet<>(found);
    for (int i = 0; i < found.size(); i++) {
      below.getOrDefault(found.get(i), Set.of()).stream().filter(visible::add).forEach(found::add);
    }
    return visible;
  }
}
