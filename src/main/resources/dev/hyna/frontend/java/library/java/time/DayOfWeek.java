package java.time;

public enum DayOfWeek {
  MONDAY,
  TUESDAY,
  WEDNESDAY,
  THURSDAY,
  FRIDAY,
  SATURDAY,
  SUNDAY;

  private DayOfWeek() {}

  public int getValue() {
    return ordinal() + 1;
  }
}
