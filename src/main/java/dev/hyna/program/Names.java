package dev.hyna.program;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a policy can name besides the global variables, and how reports name things.
 *
 * @param channels all of them, {@link Channel#OUT} first
 * @param actions the named actions; reads of public variables and {@code declassify} are not listed
 */
public record Names(
    List<Channel> channels,
    List<String> actions,
    List<Type.Enumeration> enums,
    Map<String, Value> constants,
    Notation notation) {

  public Names(
      List<Channel> channels,
      List<String> actions,
      List<Type.Enumeration> enums,
      Map<String, Value> constants) {
    this(channels, actions, enums, constants, Notation.PLAIN);
  }

  public Names {
    channels = List.copyOf(channels);
    actions = List.copyOf(actions);
    enums = List.copyOf(enums);
    constants = Collections.unmodifiableMap(new LinkedHashMap<>(constants));
  }
}
