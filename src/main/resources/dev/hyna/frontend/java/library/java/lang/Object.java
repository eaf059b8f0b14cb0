package java.lang;

import hyna.*;

public class Object {
  public int hashCode() {
    Machine.guess("an object's own hash code was taken to be 1; override hashCode and toString");
    return 1;
  }

  public String toString() {
    return getClass().getName() + "@" + Integer.toHexString(hashCode());
  }

  protected Object clone() throws CloneNotSupportedException {
    if (!(this instanceof Cloneable)) {
      throw new CloneNotSupportedException(getClass().getName());
    }
    return Machine.copy(this);
  }
}
