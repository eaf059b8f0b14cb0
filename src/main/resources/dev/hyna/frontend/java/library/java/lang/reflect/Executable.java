package java.lang.reflect;

public abstract class Executable {
  Executable(String name, int number) { super(name, number); }
}
