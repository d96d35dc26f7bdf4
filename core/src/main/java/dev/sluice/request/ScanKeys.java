package dev.sluice.request;

import java.util.List;

/**
 * What a {@link RequestScanner} looks for. A value is reported with its key's place in all four
 * lists, in this order.
 */
public final class ScanKeys {
  final List<String> flags;
  final List<String> parameters;
  final List<String> jsonPointers;
  final List<String> xmlNames;

  /**
   * @param flags parameters that are reported with an empty value; one may end in {@code *}
   * @param jsonPointers in which {@code *} is any member or element
   * @param xmlNames the local names of elements, and of attributes after an {@code @}
   */
  public ScanKeys(
      List<String> flags,
      List<String> parameters,
      List<String> jsonPointers,
      List<String> xmlNames) {
    this.flags = flags;
    this.parameters = parameters;
    this.jsonPointers = jsonPointers;
    this.xmlNames = xmlNames;
  }
}
