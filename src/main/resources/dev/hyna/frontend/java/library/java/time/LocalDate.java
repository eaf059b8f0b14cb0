package java.time;

import hyna.*;
import java.time.chrono.*;
import java.time.format.*;
import java.util.*;
import java.util.regex.*;

/** A date as the number of its day, counted from 1970. */
public final class LocalDate {
  private static final long FIRST = -365243219162L;
  private static final long LAST = 365241780471L;

  private final long day;

  private LocalDate(long day) {
    this.day = day;
  }

  public static LocalDate now() {
    return new LocalDate(System.currentTimeMillis() / 86_400_000);
  }

  public static LocalDate of(int year, int month, int day) {
    return new LocalDate(Host.epochDay(year, month, day));
  }

  public static LocalDate of(int year, Month month, int day) {
    Host.epochDay(year, 1, 1);
    return of(year, Objects.requireNonNull(month, "month").getValue(), day);
  }

  public static LocalDate parse(CharSequence text) {
    String written = Pattern.fixed(Objects.requireNonNull(text, "text"));
    try {
      return new LocalDate(Host.parseDate(written));
    } catch (DateTimeParseException failure) {
      String cause = Host.parseDateCause(written);
      if (!cause.isEmpty()) {
        failure.initCause(new DateTimeException(cause));
      }
      throw failure;
    }
  }

  public static LocalDate ofEpochDay(long day) {
    if (day < FIRST || day > LAST) {
      throw new DateTimeException(
          "Invalid value for EpochDay (valid values " + FIRST + " - " + LAST + "): " + day);
    }
    return new LocalDate(day);
  }

  public long toEpochDay() {
    return day;
  }

  public LocalDate plusDays(long days) {
    return days == 0 ? this : ofEpochDay(Math.addExact(day, days));
  }

  public LocalDate minusDays(long days) {
    return days == Long.MIN_VALUE ? plusDays(Long.MAX_VALUE) : plusDays(-days);
  }

  public LocalDate plusWeeks(long weeks) {
    if (weeks > Long.MAX_VALUE / 7 || weeks < Long.MIN_VALUE / 7) {
      throw new ArithmeticException("long overflow");
    }
    return plusDays(weeks * 7);
  }

  public LocalDate plusMonths(long months) {
    return months == 0 ? this : new LocalDate(Host.plusMonths(day, months));
  }

  public LocalDate plusYears(long years) {
    return years == 0 ? this : new LocalDate(Host.plusYears(day, years));
  }

  public int getYear() {
    return Host.dateField(day, "YEAR");
  }

  public int getMonthValue() {
    return Host.dateField(day, "MONTH_OF_YEAR");
  }

  public int getDayOfMonth() {
    return Host.dateField(day, "DAY_OF_MONTH");
  }

  public Month getMonth() {
    return Month.values()[Math.floorMod(getMonthValue() - 1, 12)];
  }

  public DayOfWeek getDayOfWeek() {
    return DayOfWeek.values()[(int) Math.floorMod(day + 3, 7L)];
  }

  public boolean isBefore(ChronoLocalDate other) {
    return day < other.toEpochDay();
  }

  public boolean isAfter(ChronoLocalDate other) {
    return day > other.toEpochDay();
  }

  public boolean isEqual(ChronoLocalDate other) {
    return day == other.toEpochDay();
  }

  public int compareTo(ChronoLocalDate other) {
    return Host.compareDates(day, other.toEpochDay());
  }

  public boolean equals(Object other) {
    return other instanceof LocalDate date && day == date.day;
  }

  public int hashCode() {
    return Host.dateHash(day);
  }

  public String toString() {
    return Host.dateText(day);
  }
}
