package dev.hyna.web;

/** A request that is not served, with its HTTP status and a sentence for the user. */
final class HttpError extends Exception {
  private static final long serialVersionUID = 1;

  final int status;
  final String reason;

  HttpError(int status, String reason) {
    super(reason, null, false, false);
    this.status = status;
    this.reason = reason;
  }
}
