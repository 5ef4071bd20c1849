package dev.musubi.model;

/** Work was refused because the cores or the heap that it needs are taken. It may succeed later. */
public final class BusyException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public BusyException(String reason) {
    super(reason, null, false, false);
  }
}
