package dev.sluice.request;

import java.util.List;

/** What a request says about its body. A header may be repeated, so each has all its values. */
public final class BodyHeaders {
  private final List<String> contentTypes;
  private final List<String> contentEncodings;
  private final long contentLength;

  /** A {@code contentLength} of -1 means that the length is unknown. */
  public BodyHeaders(List<String> contentTypes, List<String> contentEncodings, long contentLength) {
    this.contentTypes = contentTypes;
    this.contentEncodings = contentEncodings;
    this.contentLength = contentLength;
  }

  public List<String> contentTypes() {
    return contentTypes;
  }

  public List<String> contentEncodings() {
    return contentEncodings;
  }

  public long contentLength() {
    return contentLength;
  }

  public boolean isFormOrMultipart() {
    for (String type : contentTypes) {
      if (ContentType.isMultipart(type) || ContentType.isForm(type)) {
        return true;
      }
    }
    return false;
  }

  public boolean isMultipart() {
    return contentTypes.stream().anyMatch(ContentType::isMultipart);
  }
}
