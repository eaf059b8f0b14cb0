package dev.hyna.frontend.java.code;

import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.ClassTable;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.Member;
import dev.hyna.frontend.java.types.MethodInfo;
import dev.hyna.program.Type;
import dev.hyna.program.Variable;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one observer may not know and what it sees, whether annotations or a RIFL file say so. */
public final class Labels {
  /** The index of a port that is a field, or a method's result. Parameters count from 1. */
  public static final int VALUE = 0;

  /** A place where values enter or leave. */
  public record Port(Member member, int index) {
    public JavaType type() {
      if (member instanceof MethodInfo method) {
        return index == VALUE ? method.result() : method.parameters().get(index - 1);
      }
      return ((FieldInfo) member).type();
    }
  }

  private final ClassTable table;
  private final boolean external;
  private final Map<Port, Variable.Level> sources = new LinkedHashMap<>();
  private final Set<Port> sinks = new LinkedHashSet<>();
  private final Map<Port, Type.Range> ranges = new HashMap<>();
  private final Map<String, Set<Member>> mentioned = new HashMap<>();
  private final Set<ClassInfo> mentionedClasses = new HashSet<>();

  /**
   * Begins without labels.
   *
   * @param external whether the labels stand beside the source, and so name every sink
   */
  public Labels(ClassTable table, boolean external) {
    this.table = table;
    this.external = external;
  }

  public boolean isExternal() {
    return external;
  }

  /** Secret wins over public. */
  public void addSource(Port port, Variable.Level level) {
    sources.merge(port, level, (one, other) -> one == Variable.Level.SECRET ? one : other);
    mention(port);
  }

  public void addSink(Port port) {
    sinks.add(port);
    mention(port);
  }

  public void addRange(Port port, Type.Range range) {
    ranges.put(port, range);
    mention(port);
  }

  /** Notes a port that has a label, even if none that concerns this observer. */
  public void mention(Port port) {
    mentioned
        .computeIfAbsent(port.member().name(), unused -> new LinkedHashSet<>())
        .add(port.member());
    mentionedClasses.add(port.member().owner());
  }

  public Set<Port> sources() {
    return Collections.unmodifiableSet(sources.keySet());
  }

  public Set<Port> sinks() {
    return Collections.unmodifiableSet(sinks);
  }

  public Variable.@Nullable Level source(Member member, int index) {
    return ports(member, index)
        .map(sources::get)
        .filter(Objects::nonNull)
        .min(Comparator.naturalOrder())
        .orElse(null);
  }

  public boolean isSink(Member member, int index) {
    return ports(member, index).anyMatch(sinks::contains);
  }

  public Type.@Nullable Range range(Member member, int index) {
    return ports(member, index).map(ranges::get).filter(Objects::nonNull).findFirst().orElse(null);
  }

  public boolean mentions(Member member) {
    return ports(member, VALUE).findAny().isPresent();
  }

  boolean mentionsMemberOf(ClassInfo type) {
    return type.ancestors().stream()
        .anyMatch(owner -> !owner.is(Object.class) && mentionedClasses.contains(owner));
  }

  /** A method has the labels of those that it overrides, too. */
  private Stream<Port> ports(Member member, int index) {
    return mentioned.getOrDefault(member.name(), Set.of()).stream()
        .filter(
            other ->
                other == member
                    || (member instanceof MethodInfo method
                        && other instanceof MethodInfo above
                        && table.overridesInSomeClass(method, above)))
        .map(other -> new Port(other, index));
  }
}
