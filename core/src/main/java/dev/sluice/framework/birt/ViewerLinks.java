package dev.sluice.framework.birt;

import dev.sluice.name.Fold;
import dev.sluice.policy.Dialect;
import java.io.File;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The two kinds of link that the viewer writes and that are not paths in its working folder. */
final class ViewerLinks extends Dialect {
  private static final Pattern FROM_ROOT = Pattern.compile("(?s)/([^/\\\\]+)(/.*)?");

  /** Nothing in it can make a URL, another host's share or a character reference. */
  private static final Pattern SESSIONS_DOCUMENT =
      Pattern.compile(
          "(?:[A-Za-z]:)?(?:/NAME){0,40}/BIRTDOC([\\w.-]+)/[0-9_]+/NAME\\.rptdocument"
              .replace("NAME", "[^/:&#?;%<\\p{Cntrl}]+"));

  private final Set<String> foldersAbove = new HashSet<>();

  /** The working folder may have several spellings. */
  ViewerLinks(List<String> workingFolder, Dialect others) {
    super(others);
    workingFolder.forEach(
        path -> foldersAbove.addAll(Arrays.asList(Fold.of(path).split("[/\\\\]"))));
  }

  /**
   * A design may link to {@code /Finance/a.rptdesign}. The viewer takes that for a file of the host
   * if there is one, and otherwise for a resource of its application. So it is a name only if it
   * can neither be such a file, nor lead down into a working folder that lies in the application.
   */
  @Override
  public String usualFormOf(String parameter, String value) {
    Matcher path = FROM_ROOT.matcher(value);
    if (!parameter.equals("__report") || foldersAbove.isEmpty() || !path.matches()) {
      return super.usualFormOf(parameter, value);
    }
    String top = Fold.of(path.group(1));
    boolean doubtful =
        foldersAbove.contains(top)
            || top.endsWith("-inf")
            || new File("/" + path.group(1)).exists();
    return doubtful ? value : value.substring(1);
  }

  /**
   * A bookmark links to the document that the viewer made for this session. Only a run that was
   * permitted puts one in that folder.
   */
  @Override
  public boolean isNoName(String parameter, String value, Parameters request) {
    Matcher document = SESSIONS_DOCUMENT.matcher(value.replace('\\', '/'));
    return (parameter.equals("__document")
            && document.matches()
            && hasCookie(document.group(1), request))
        || super.isNoName(parameter, value, request);
  }

  /** By its value alone, since a site may rename the session's cookie. */
  private static boolean hasCookie(String value, Parameters request) {
    return request.headers("Cookie").stream()
        .flatMap(header -> Arrays.stream(header.split(";")))
        .anyMatch(cookie -> cookie.trim().endsWith("=" + value));
  }
}
