package java.lang;

import hyna.*;
import java.util.*;

public final class Math {

  public static int min(int a, int b) {
    return a <= b ? a : b;
  }

  public static int max(int a, int b) {
    return a >= b ? a : b;
  }

  public static int abs(int a) {
    return a < 0 ? -a : a;
  }

  public static int floorDiv(int a, int b) {
    return a / b - (a % b != 0 & (a ^ b) < 0 ? 1 : 0);
  }

  public static int floorMod(int a, int b) {
    int rest = a % b;
    return rest != 0 & (a ^ b) < 0 ? rest + b : rest;
  }

  public static long min(long a, long b) {
    return a <= b ? a : b;
  }

  public static long max(long a, long b) {
    return a >= b ? a : b;
  }

  public static long abs(long a) {
    return a < 0 ? -a : a;
  }

  public static long floorDiv(long a, long b) {
    return a / b - (a % b != 0 & (a ^ b) < 0 ? 1 : 0);
  }

  public static long floorMod(long a, long b) {
    long rest = a % b;
    return rest != 0 & (a ^ b) < 0 ? rest + b : rest;
  }

  public static int floorMod(long a, int b) {
    return (int) floorMod(a, (long) b);
  }

  public static int toIntExact(long value) {
    if ((int) value != value) {
      throw new ArithmeticException("integer overflow");
    }
    return (int) value;
  }

  public static int addExact(int a, int b) {
    return toIntExact((long) a + b);
  }

  public static int subtractExact(int a, int b) {
    return toIntExact((long) a - b);
  }

  public static int multiplyExact(int a, int b) {
    return toIntExact((long) a * b);
  }

  public static long addExact(long a, long b) {
    if (b > 0 ? a + b < a : a + b > a) {
      throw new ArithmeticException("long overflow");
    }
    return a + b;
  }

  public static double random() {
    return Machine.drawFraction();
  }

  /** What the front end calls for {@code (int) (Math.random() * bound)}. */
  static int randomBelow(int bound) {
    return bound == 0 ? 0 : Integer.signum(bound) * Random.below(abs(bound));
  }

  static double randomBelow(double bound) {
    return random() * bound;
  }

  public static native long round(double a);

  public static native int round(float a);

  public static native double abs(double a);

  public static native double min(double a, double b);

  public static native double max(double a, double b);

  public static native float abs(float a);

  public static native float min(float a, float b);

  public static native float max(float a, float b);

  public static native double sqrt(double a);

  public static native double cbrt(double a);

  public static native double floor(double a);

  public static native double ceil(double a);

  public static native double rint(double a);

  public static native double signum(double a);

  public static native double exp(double a);

  public static native double log(double a);

  public static native double log10(double a);

  public static native double sin(double a);

  public static native double cos(double a);

  public static native double tan(double a);

  public static native double atan(double a);

  public static native double toRadians(double a);

  public static native double toDegrees(double a);

  public static native double pow(double a, double b);

  public static native double hypot(double a, double b);

  public static native double atan2(double a, double b);
}
