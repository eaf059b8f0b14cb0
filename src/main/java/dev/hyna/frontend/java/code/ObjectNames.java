package dev.hyna.frontend.java.code;

import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.program.Notation;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds what the user calls an object, from where it is stored. After {@code Account alice = new
 * Account()} that is {@code alice}, and a list in one of its fields is {@code alice.payments}. What
 * a model of the JDK keeps inside an object goes by the name of that object.
 */
public final class ObjectNames {
  private static final int MOST_HOLDERS = 6;

  /**
   * A place that has held an object.
   *
   * @param owner the object that the place is part of; null for a local or a static field
   * @param name what follows the owner's name; null inside a model
   * @param depth for a local, how many calls are open; else 0
   */
  private record Holder(@Nullable HeapObject owner, @Nullable String name, int depth) {}

  private final Map<HeapObject, List<Holder>> holders = new HashMap<>();

  /** The object that each name was given to. Others that the same variable holds go without. */
  private final Map<String, HeapObject> named = new HashMap<>();

  private final Map<String, HeapObject> threads = new LinkedHashMap<>();
  private final Map<HeapObject, Notation.Alias> aliases = new HashMap<>();

  /** A local of a caller replaces that of a factory method, which holds each object in turn. */
  public void inLocal(HeapObject object, String name, int depth) {
    List<Holder> known = holders.getOrDefault(object, List.of());
    if (!known.isEmpty() && known.get(0).depth() > depth) {
      known.set(0, new Holder(null, name, depth));
    } else {
      add(object, new Holder(null, name, depth));
    }
  }

  public void inField(HeapObject object, FieldInfo field, HeapObject owner) {
    boolean isOwn = !field.owner().isLibrary() && field.kind() == FieldInfo.Kind.DECLARED;
    if (!field.isStatic() && (isOwn || field.owner().isLibrary())) {
      add(object, new Holder(owner, isOwn ? "." + field.name() : null, 0));
    } else if (isOwn) {
      add(object, new Holder(null, field.name(), 0));
    }
  }

  /** The index is null where it is not constant. */
  public void inArray(HeapObject object, HeapObject array, @Nullable BigInteger index) {
    add(object, new Holder(array, index == null ? null : "[" + index + "]", 0));
  }

  public void runs(String thread, HeapObject object) {
    threads.put(thread, object);
  }

  /** For each thread whose object is in a variable or in a pool, a name after that. */
  public Map<String, String> threads() {
    Map<String, String> names = new HashMap<>();
    threads.forEach(
        (thread, object) -> {
          Notation.Alias alias = of(object);
          if (thread.equals(object.title()) && alias.extent() != Notation.Extent.NOTHING) {
            names.put(
                thread,
                alias.name()
                    + (alias.extent() == Notation.Extent.WHOLE
                        ? ""
                        : " worker " + thread.replaceFirst(".*#", "")));
          }
        });
    return names;
  }

  private void add(HeapObject object, Holder holder) {
    List<Holder> known = holders.computeIfAbsent(object, unused -> new ArrayList<>());
    if (known.size() < MOST_HOLDERS && !known.contains(holder)) {
      known.add(holder);
    }
  }

  /** Whether the object only wraps a number, a character or a truth value. */
  public static boolean isBox(HeapObject object) {
    return Stream.of(
            Integer.class, Long.class, Short.class, Byte.class, Character.class, Boolean.class)
        .anyMatch(object.type()::is);
  }

  /** Ask only once the program has been inlined. */
  public Notation.Alias of(HeapObject object) {
    // The first entry ends the search where objects hold each other.
    Notation.Alias alias = aliases.putIfAbsent(object, Notation.Alias.NONE);
    if (alias == null) {
      alias = find(object);
      aliases.put(object, alias);
    }
    return alias;
  }

  private Notation.Alias find(HeapObject object) {
    Notation.Alias part = Notation.Alias.NONE;
    for (Holder holder : holders.getOrDefault(object, List.of())) {
      Notation.Alias owner =
          holder.owner() == null
              ? new Notation.Alias("", Notation.Extent.WHOLE)
              : of(holder.owner());
      String name = owner.name() + holder.name();
      if (owner.extent() == Notation.Extent.WHOLE && holder.name() != null) {
        if (named.computeIfAbsent(name, unused -> object).equals(object)) {
          return new Notation.Alias(name, Notation.Extent.WHOLE);
        }
      } else if (owner.extent() != Notation.Extent.NOTHING && isBox(object)) {
        return new Notation.Alias(owner.name(), Notation.Extent.ELEMENT);
      } else if (owner.extent() != Notation.Extent.NOTHING && part.equals(Notation.Alias.NONE)) {
        part = new Notation.Alias(owner.name(), Notation.Extent.INTERNAL);
      }
    }
    if (!(object.type() instanceof ClassInfo type) || type.isLibrary()) {
      return part;
    }
    boolean hasTwin =
        holders.keySet().stream().anyMatch(other -> other.type() == type && !other.equals(object));
    return new Notation.Alias(
        hasTwin ? object.title() : object.title().replaceFirst("#1$", ""), Notation.Extent.WHOLE);
  }
}
