package dev.sluice.tomcat;

import java.lang.ref.WeakReference;
import org.apache.catalina.connector.Request;
import org.jspecify.annotations.Nullable;

/**
 * Keeps an object with one of the requests that Tomcat recycles, for the next request to reuse. The
 * reference is weak, so an idle connection keeps no policy, application or user's name alive.
 */
public final class Spare extends WeakReference<Object> {
  /** Numbers of notes. Tomcat leaves those from 17 to 31 to others. */
  public static final int EXCHANGE = 28;

  public static final int THREAD_CONTEXT = 29;

  private Spare(Object kept) {
    super(kept);
  }

  public static @Nullable Object of(Request request, int note) {
    Object held = request.getCoyoteRequest().getNote(note);
    return held instanceof Spare ? ((Spare) held).get() : null;
  }

  /** Does nothing if other software uses that note. */
  public static void keep(Request request, int note, Object spare) {
    Object held = request.getCoyoteRequest().getNote(note);
    if (held == null || held instanceof Spare) {
      request.getCoyoteRequest().setNote(note, new Spare(spare));
    }
  }
}
