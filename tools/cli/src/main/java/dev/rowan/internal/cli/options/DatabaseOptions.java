package dev.rowan.internal.cli.options;

import dev.rowan.internal.cli.host.Home;
import dev.rowan.internal.db.Database;
import dev.rowan.internal.db.EmbeddedDatabase;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.text.UserFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where the database is, and where a process keeps its own files. */
public final class DatabaseOptions {
    @Option(
            names = "--db",
            paramLabel = "JDBC_URL",
            description = "The database. Its password comes from ROWAN_DB_PASSWORD, or from "
                    + "the file named in ROWAN_DB_PASSWORD_FILE. Default: an embedded one in the state folder.")
    private @Nullable String url;

    @Option(
            names = "--state",
            paramLabel = "DIR",
            description =
                    "Where to keep what waits for the database, recordings and the embedded database. Default: ROWAN_STATE or ~/.local/state/rowan.")
    private @Nullable Path state;

    /** A database in use, with its server if that is Rowan's own. */
    public record Open(Database database, @Nullable EmbeddedDatabase embedded) implements AutoCloseable {
        @Override
        public void close() throws IOException {
            if (embedded != null) {
                embedded.close();
            }
        }
    }

    public Path state() {
        return state == null ? Home.state() : state;
    }

    /** Each database has its own, so that no reading reaches another's homes. */
    public Path spool() {
        return state().resolve("hub-"
                + given().map(database -> UUID.nameUUIDFromBytes(
                                        database.toString().getBytes(StandardCharsets.UTF_8))
                                .toString())
                        .orElse("embedded"));
    }

    public Optional<Database> given() {
        return Optional.ofNullable(url).map(DatabaseOptions::at);
    }

    /** With the login from the environment. */
    public static Database at(String url) {
        return Database.at(
                url,
                Home.variable("ROWAN_DB_USER").or(() -> Home.variable("PGUSER")).orElse(null),
                password());
    }

    public Open open(Journal journal) {
        return given().map(database -> new Open(database, null)).orElseGet(() -> {
            EmbeddedDatabase embedded = EmbeddedDatabase.open(state().resolve("database"));
            journal.tell(
                    "database",
                    "psql -h 127.0.0.1 -p " + embedded.port() + " -U postgres, with the password in "
                            + embedded.passwordFile());
            embedded.keepAlive(journal);
            return new Open(embedded.database(), embedded);
        });
    }

    private static @Nullable String password() {
        return Home.variable("ROWAN_DB_PASSWORD")
                .or(() -> Home.variable("ROWAN_DB_PASSWORD_FILE").map(file -> UserFiles.text(Path.of(file))
                        .text()
                        .lines()
                        .findFirst()
                        .orElse("")))
                .or(() -> Home.variable("PGPASSWORD"))
                .orElse(null);
    }
}
