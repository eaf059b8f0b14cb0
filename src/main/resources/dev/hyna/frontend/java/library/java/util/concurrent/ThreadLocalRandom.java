package java.util.concurrent;

public class ThreadLocalRandom {
  private static final ThreadLocalRandom ONLY = new ThreadLocalRandom();

  private ThreadLocalRandom() {}

  public static ThreadLocalRandom current() {
    return ONLY;
  }
}
