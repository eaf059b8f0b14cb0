package java.lang.reflect;

import hyna.*;

public final class Field {
  Field(String name, int number) { super(name, number); }

  public String getName() { return name; }

  public Class<?> getType() { return (Class<?>) Machine.fieldType(number); }

  public Object get(Object object) { return Machine.readField(number, object); }

  public void set(Object object, Object value) { Machine.writeField(number, object, value); }

  private void requireType(Class<?> type) {
    if (getType() != type) { Machine.refuse("reading or setting a field as another type", "use `get` or `set`"); }
  }

  public int getInt(Object object) { requireType(int.class); return (Integer) get(object); }

  public void setInt(Object object, int value) { requireType(int.class); set(object, value); }

  public long getLong(Object object) { requireType(long.class); return (Long) get(object); }

  public void setLong(Object object, long value) { requireType(long.class); set(object, value); }

  public boolean getBoolean(Object object) { requireType(boolean.class); return (Boolean) get(object); }

  public void setBoolean(Object object, boolean value) { requireType(boolean.class); set(object, value); }

  public double getDouble(Object object) { requireType(double.class); return (Double) get(object); }

  public void setDouble(Object object, double value) { requireType(double.class); set(object, value); }
}
