package dev.sluice.postgres;

import dev.sluice.audit.record.FileHeader;
import dev.sluice.audit.sink.Sink;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A row of {@code sluice.files}, with how far its records go. */
public final class StoredFile {
  private static final String SELECT =
      "select file, id, number, directory, retired, (select max(seq) from sluice.records r where r.file = f.file) from sluice.files f where ";

  public final long key;
  public final String id;
  public final long number;
  public final String directory;
  public final boolean retired;

  /** 0 if it has no records. */
  public final long lastSeq;

  private StoredFile(ResultSet row) throws SQLException {
    key = row.getLong(1);
    id = row.getString(2);
    number = row.getLong(3);
    directory = row.getString(4);
    retired = row.getBoolean(5);
    lastSeq = row.getLong(6);
  }

  static StoredFile register(Connection connection, Sink.Origin origin) throws SQLException {
    FileHeader header = origin.header();
    String id = RecordRows.indexable(header.record().id());
    Database.execute(
        connection,
        "insert into sluice.files (id, journal, number, node, directory, begun) values (?, ?, ?, ?, ?, ?) on conflict do nothing",
        id,
        header.journal(),
        header.number(),
        RecordRows.searchable(header.record().node()),
        nameOf(origin.directory()),
        header.record().time().atOffset(ZoneOffset.UTC));
    return Database.select(connection, StoredFile::new, SELECT + "id = ?", id).get(0);
  }

  static @Nullable StoredFile find(Connection connection, Sink.Origin origin) throws SQLException {
    String id = RecordRows.indexable(origin.header().record().id());
    List<StoredFile> found = Database.select(connection, StoredFile::new, SELECT + "id = ?", id);
    return found.isEmpty() ? null : found.get(0);
  }

  public static List<StoredFile> ofJournal(Connection connection, String journal)
      throws SQLException {
    return Database.select(
        connection, StoredFile::new, SELECT + "journal = ? order by number, file", journal);
  }

  public static List<StoredFile> unretired(Connection connection) throws SQLException {
    return Database.select(connection, StoredFile::new, SELECT + "not retired order by file");
  }

  public static String nameOf(Path directory) {
    return RecordRows.searchable(directory.toAbsolutePath().normalize().toString());
  }
}
