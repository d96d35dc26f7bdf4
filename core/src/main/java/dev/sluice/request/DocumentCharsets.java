package dev.sluice.request;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The charsets in which an application might read a JSON or XML body. */
final class DocumentCharsets {
  private static final int HEAD_BYTES = 1024;
  private static final Pattern DECLARATION =
      Pattern.compile("<\\?xml\\s[^>]*?(?:encoding\\s*=\\s*[\"']([^\"']*)[\"']|>)");

  /**
   * How a text starts in each charset that can be told so; a dot is any digit. RFC 4627, XML 1.0 F.
   */
  private static final String[][] SIGNATURES = {
    {"0000feff|000000..", "UTF-32BE"},
    {"fffe0000|..000000", "UTF-32LE"},
    {"feff.*|00.*", "UTF-16BE"},
    {"fffe.*|..00.*", "UTF-16LE"},
    {"efbbbf.*", "UTF-8"},
    {"4c6fa794", "IBM037"}
  };

  private DocumentCharsets() {}

  /** Whether the first bytes are those of XML in EBCDIC, the one start that is no ASCII. */
  static boolean isEbcdic(int first, int second) {
    return first == 0x4C && second == 0x6F;
  }

  /**
   * The likeliest first: by the first bytes, the headers, the XML declaration, the app, and UTF-8.
   */
  static Set<Charset> of(InputStream body, List<String> types, Charset configured)
      throws IOException, UnreadableRequest {
    byte[] head = head(body);
    Set<Charset> charsets = new LinkedHashSet<>();
    Charset evident = bySignature(head);
    if (evident != null) {
      charsets.add(evident);
    }
    for (String type : types) {
      charsets.addAll(ContentType.charsets(type));
    }
    String start = new String(head, evident == null ? ISO_8859_1 : evident).replace("\ufeff", "");
    Matcher declaration = DECLARATION.matcher(start);
    if (declaration.lookingAt() && declaration.group(1) != null) {
      Charset declared = declared(declaration.group(1), evident);
      // Parsers change charset after the declaration, and would read the rest as we do not.
      if (evident == null ? !Charsets.keepsAscii(declared) : !isAlike(evident, declared)) {
        throw UnreadableRequest.because("the XML is not in the encoding that it declares");
      }
      charsets.add(declared);
    } else if (start.matches("(?s)<\\?xml\\s[^>]*") && head.length == HEAD_BYTES) {
      throw UnreadableRequest.pastLimit("an XML declaration", HEAD_BYTES, "bytes");
    }
    charsets.add(configured);
    charsets.add(UTF_8);
    return charsets;
  }

  /** XML's names for two and four bytes a character leave the byte order to the first bytes. */
  private static Charset declared(String name, @Nullable Charset evident) throws UnreadableRequest {
    String family =
        name.equalsIgnoreCase("ISO-10646-UCS-2")
            ? "UTF-16"
            : name.equalsIgnoreCase("ISO-10646-UCS-4") ? "UTF-32" : null;
    return family != null && evident != null && evident.name().startsWith(family)
        ? evident
        : Charsets.require(name);
  }

  private static boolean isAlike(Charset evident, Charset declared) {
    return evident.name().startsWith(declared.name())
        || "<?xml".equals(new String("<?xml".getBytes(evident), declared));
  }

  private static @Nullable Charset bySignature(byte[] head) {
    StringBuilder hex = new StringBuilder();
    for (int i = 0; i < Math.min(4, head.length); i++) {
      hex.append(Character.forDigit(head[i] >> 4 & 15, 16))
          .append(Character.forDigit(head[i] & 15, 16));
    }
    if (head.length > 1 && head[0] > 0 && head[1] != 0 && !isEbcdic(head[0], head[1])) {
      return null;
    }
    for (String[] signature : SIGNATURES) {
      if (Pattern.matches(signature[0], hex)) {
        return Charsets.find(signature[1]);
      }
    }
    return null;
  }

  private static byte[] head(InputStream body) throws IOException {
    byte[] head = new byte[HEAD_BYTES];
    int length = 0;
    for (int count = 0;
        count >= 0 && length < head.length;
        count = body.read(head, length, head.length - length)) {
      length += count;
    }
    return Arrays.copyOf(head, length);
  }
}
