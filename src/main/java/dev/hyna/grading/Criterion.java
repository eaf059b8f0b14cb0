package dev.hyna.grading;

/** What a submission is graded on, in the order of {@code --points}. */
public enum Criterion {
  LABELS("has the labelled variables and channels"),
  JOB("does the job"),
  REVEALS("reveals no more"),
  POLICY("keeps the policy");

  private final String title;

  Criterion(String title) {
    this.title = title;
  }

  public String title() {
    return title;
  }
}
