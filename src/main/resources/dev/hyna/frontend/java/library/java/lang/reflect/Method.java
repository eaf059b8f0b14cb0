package java.lang.reflect;

import hyna.*;

public final class Method {
  Method(String name, int number) { super(name, number); }

  public String getName() { return name; }

  public Object invoke(Object object, Object... arguments) { return Machine.callMethod(number, object, arguments == null ? new Object[0] : arguments); }
}
