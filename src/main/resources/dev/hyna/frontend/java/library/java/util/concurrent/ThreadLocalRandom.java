package java.util.concurrent;

public class ThreadLocalRandom {
  private ThreadLocalRandom() {}

  public static ThreadLocalRandom current() {
    return new ThreadLocalRandom();
  }
}
