package dev.sluice.checkpoint;

import dev.sluice.name.Fold;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The form of refusal that a client's Accept header prefers. */
enum MediaPreference {
  HTML,
  JSON,
  TEXT,
  SOAP_1_1,
  SOAP_1_2;

  private static final Pattern QUALITY = Pattern.compile("; *q *= *([01](\\.[0-9]{0,3})?)");

  /** For a handler, whose callers may be programs that say what they send, and accept anything. */
  static MediaPreference ofCaller(RequestSummary request) {
    String sent = request.contentType;
    if (sent.contains("application/soap+xml")) {
      return SOAP_1_2;
    }
    if (sent.contains("text/xml") && request.hasSoapAction) {
      return SOAP_1_1;
    }
    return of(request.accept, named(sent.split(";", 2)[0].trim()) == JSON ? JSON : TEXT);
  }

  static MediaPreference of(List<String> accept, MediaPreference otherwise) {
    MediaPreference best = otherwise;
    double bestQuality = 0;
    for (String header : accept) {
      for (String range : Fold.of(header).split(",")) {
        MediaPreference form = named(range.split(";", 2)[0].trim());
        double quality = form == null ? 0 : quality(range);
        if (form != null && quality > bestQuality) {
          best = form;
          bestQuality = quality;
        }
      }
    }
    return best;
  }

  private static @Nullable MediaPreference named(String type) {
    if (type.equals("text/html") || type.equals("application/xhtml+xml")) {
      return HTML;
    }
    if (type.equals("application/json") || type.endsWith("+json")) {
      return JSON;
    }
    return type.equals("text/plain") ? TEXT : null;
  }

  private static double quality(String range) {
    Matcher quality = QUALITY.matcher(range);
    return quality.find() ? Double.parseDouble(quality.group(1)) : 1;
  }
}
