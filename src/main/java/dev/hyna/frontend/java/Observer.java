package dev.hyna.frontend.java;

import dev.hyna.frontend.java.code.Labels;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.Member;
import dev.hyna.policy.Clearance;
import dev.hyna.source.SourceDiagnostic;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Someone to check the program against.
 *
 * @param domain null where the labels are in the source
 * @param clearance null where there are neither levels nor domains
 */
record Observer(
    @Nullable String domain,
    Labels labels,
    List<SourceDiagnostic> warnings,
    List<String> assumptions,
    @Nullable Clearance clearance) {
  /**
   * The levels of fields, under the names that their variables can have. A name with two levels has
   * none.
   */
  static Map<String, String> byName(Map<Labels.Port, String> levels) {
    Map<String, String> byName = new HashMap<>();
    Set<String> ambiguous = new HashSet<>();
    levels.forEach(
        (port, level) -> {
          Member member = port.member();
          for (String name :
              member instanceof FieldInfo
                  ? List.of(member.name(), member.owner().simpleName() + "." + member.name())
                  : List.<String>of()) {
            if (!byName.computeIfAbsent(name, unused -> level).equals(level)) {
              ambiguous.add(name);
            }
          }
        });
    byName.keySet().removeAll(ambiguous);
    return byName;
  }
}
