package dev.sluice.cli.sas;

import dev.sluice.name.Flaw;
import dev.sluice.name.FoundIn;
import dev.sluice.name.Names;
import dev.sluice.policy.Permission;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A row of {@code mdsecds_join}: what one identity may do with one folder or stored process. */
final class PermissionRow {
  private static final String LOCATION = "Location";
  private static final String OBJECT = "ObjName";
  private static final String TYPE = "PublicType";
  private static final String IDENTITY = "IdentityName";
  private static final String IDENTITY_TYPE = "IdentityType";
  private static final String READ = "ReadMetadata";
  private static final String WRITE = "WriteMetadata";
  private static final String WRITE_MEMBERS = "WriteMemberMetadata";

  static final List<String> COLUMNS =
      Collections.unmodifiableList(
          Arrays.asList(
              LOCATION, OBJECT, TYPE, IDENTITY, IDENTITY_TYPE, READ, WRITE, WRITE_MEMBERS));

  final int line;
  final String path;

  /** The object itself if it is a folder, else the folder that holds it. */
  final String folder;

  final String identity;
  final boolean person;
  private final Setting read;
  private final @Nullable Setting write;
  private final @Nullable Setting writeMembers;

  PermissionRow(Row row) throws BadRow {
    boolean isFolder = isFolder(typeOf(row));
    String parent = parent(isFolder ? row.optional(LOCATION) : row.required(LOCATION));
    line = row.line;
    path = path(parent, row.required(OBJECT));
    folder = isFolder ? path : parent;
    identity = row.required(IDENTITY);
    person = isPerson(row.required(IDENTITY_TYPE));
    read = Setting.parse(READ, row.required(READ));
    write = setting(row, WRITE);
    writeMembers = isFolder ? setting(row, WRITE_MEMBERS) : null;
  }

  static String typeOf(Row row) throws BadRow {
    return row.required(TYPE);
  }

  /** The entry that this row sets, if it sets one. */
  @Nullable Setting entry(Permission permission) {
    Setting setting =
        permission == Permission.READ ? read : isEntry(writeMembers) ? writeMembers : write;
    return isEntry(setting) ? setting : null;
  }

  /** What SAS worked out from entries elsewhere, if it did. */
  @Nullable Setting answer(Permission permission) {
    Setting setting =
        permission == Permission.READ ? read : writeMembers != null ? writeMembers : write;
    return isEntry(setting) ? null : setting;
  }

  private static boolean isEntry(@Nullable Setting setting) {
    return setting != null && setting.isEntry();
  }

  private static @Nullable Setting setting(Row row, String column) throws BadRow {
    String cell = row.optional(column);
    return cell.isEmpty() ? null : Setting.parse(column, cell);
  }

  private static boolean isFolder(String type) throws BadRow {
    if (!type.equalsIgnoreCase("Folder") && !type.equalsIgnoreCase("StoredProcess")) {
      throw new BadRow(
          TYPE
              + " is \""
              + type
              + "\"; expected Folder or StoredProcess (--skip-type leaves other objects out)");
    }
    return type.equalsIgnoreCase("Folder");
  }

  private static boolean isPerson(String type) throws BadRow {
    if (type.equalsIgnoreCase("IdentityGroup") || type.equalsIgnoreCase("Role")) {
      return false;
    }
    if (!type.equalsIgnoreCase("Person")) {
      throw new BadRow(
          IDENTITY_TYPE + " is \"" + type + "\"; expected Person, IdentityGroup or Role");
    }
    return true;
  }

  private static String parent(String location) {
    String path = location.replace('\\', '/');
    path = path.endsWith("/") ? path.substring(0, path.length() - 1) : path;
    return path.startsWith("/") ? path : "/" + path;
  }

  private static String path(String parent, String name) throws BadRow {
    if (name.contains("/")) {
      throw new BadRow(OBJECT + " \"" + name + "\" holds a slash");
    }
    String path = Names.child(parent, name);
    Flaw flaw = Names.flaw(path, FoundIn.PATH);
    if (flaw != null) {
      throw new BadRow("\"" + path + "\" " + flaw.description());
    }
    return path;
  }
}
