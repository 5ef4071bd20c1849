package dev.musubi.model;

/** Work was refused for want of capacity. It may well succeed a little later. */
public final class BusyException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public BusyException(String reason) {
    super(reason, null, false, false);
  }
}
