package java.util.concurrent;

public enum TimeUnit {
  NANOSECONDS,
  MICROSECONDS,
  MILLISECONDS,
  SECONDS,
  MINUTES,
  HOURS,
  DAYS;

  TimeUnit() {}

  public long convert(long time, TimeUnit unit) {
    if (unit.nanos() <= nanos()) {
      return time / (nanos() / unit.nanos());
    }
    long factor = unit.nanos() / nanos();
    long most = Long.MAX_VALUE / factor;
    return time > most ? Long.MAX_VALUE : time < -most ? Long.MIN_VALUE : time * factor;
  }

  public long toNanos(long time) {
    return NANOSECONDS.convert(time, this);
  }

  public long toMillis(long time) {
    return MILLISECONDS.convert(time, this);
  }

  public long toSeconds(long time) {
    return SECONDS.convert(time, this);
  }

  private long nanos() {
    return switch (ordinal()) {
      case 0 -> 1L;
      case 1 -> 1_000L;
      case 2 -> 1_000_000L;
      case 3 -> 1_000_000_000L;
      case 4 -> 60_000_000_000L;
      case 5 -> 3_600_000_000_000L;
      default -> 86_400_000_000_000L;
    };
  }

  public void sleep(long time) throws InterruptedException {
    if (time > 0) {
      Thread.sleep(1);
    }
  }

  /**
   * What a method with a timeout does first. Its time may run out at once, so it then only tries.
   */
  void begin() throws InterruptedException {
    Thread.noticeInterrupt();
  }
}
