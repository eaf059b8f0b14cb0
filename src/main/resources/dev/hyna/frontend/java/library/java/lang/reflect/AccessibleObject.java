package java.lang.reflect;

public class AccessibleObject {
  final String name;
  final int number;
  boolean open;

  AccessibleObject(String name, int number) { this.name = name; this.number = number; }

  public void setAccessible(boolean open) { this.open = open; }
}
