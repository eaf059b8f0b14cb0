package java.lang;

import hyna.*;
import java.lang.reflect.*;

/** Finds the fields and methods that a class of the program declares. */
public final class Class<T> {
  public Field getDeclaredField(String name) { return new Field(name, find(name, "", false)); }

  public Field getField(String name) { return new Field(name, find(name, "", true)); }

  public Method getDeclaredMethod(String name, Class<?>... parameters) { return new Method(name, find(name, spell(parameters), false)); }

  public Method getMethod(String name, Class<?>... parameters) { return new Method(name, find(name, spell(parameters), true)); }

  private static String spell(Class<?>[] parameters) {
    String text = " (";
    for (int i = 0; parameters != null && i < parameters.length; i++) { text += " " + (parameters[i] == null ? null : parameters[i].getName()); }
    return text;
  }

  private int find(String name, String parameters, boolean onlyPublic) {
    int number = Machine.member(getName() + " " + name.toString() + parameters, onlyPublic);
    if (number < 0) {
      Machine.refuse("looking up a member that this class may not declare", "give a constant name, and a class of the program that declares it");
    }
    return number;
  }
}
