package dev.rowan.internal.db;

import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.value.Conversions;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.postgresql.ds.PGSimpleDataSource;

/** Installs and upgrades the schema {@code rowan}. */
public final class Schema {
    /** What {@code rowan.schema_version()} gives. A migration has the number of the version that brought it. */
    static final int VERSION = 16;

    private static final String FILES = "classpath:dev/rowan/internal/db/";

    /** "rowan" in ASCII. Flyway's own lock does not cover creating the schema. */
    private static final long INSTALL_LOCK = 0x726f77616eL;

    /** An upgrade closes every function to the public, so those that a user has opened are noted, and opened again. */
    private static final String OPEN_TO_ALL = """
            SELECT ARRAY(SELECT proname FROM pg_proc, aclexplode(proacl) WHERE pronamespace = to_regnamespace('rowan') AND grantee = 0)""";

    private static final String OPEN_AGAIN = """
            SELECT 'GRANT EXECUTE ON ROUTINE ' || string_agg(oid::regprocedure::text, ', ') || ' TO PUBLIC'
            FROM pg_proc WHERE pronamespace = to_regnamespace('rowan') AND proname = ANY (?::name[])""";

    private Schema() {}

    /** Does nothing, and needs no rights beyond a robot's, if the schema is up to date. */
    public static void install(Database database) {
        try (Connection connection = database.open(Database.TIMEOUT_SECONDS)) {
            Pooling.refuseTransactionMode(database);
            if (versionOf(connection) >= VERSION) {
                return;
            }
        } catch (SQLException e) {
            throw database.unusable(e);
        }
        try (Connection lock = database.connect(0)) {
            Database.call(lock, "SELECT pg_advisory_lock(?)", INSTALL_LOCK);
            if (versionOf(lock) < VERSION) {
                String open = Database.call(lock, OPEN_TO_ALL).orElseThrow();
                migrate(database);
                // Alerts that an earlier release left open become incidents.
                Database.call(lock, "SELECT rowan.gather_strays()");
                Optional<String> grant = Database.call(lock, OPEN_AGAIN, open);
                if (grant.isPresent()) {
                    Database.call(lock, grant.get());
                }
            }
        } catch (SQLException e) {
            throw database.unusable(e);
        }
    }

    private static int versionOf(Connection connection) throws SQLException {
        boolean installed = Database.call(connection, "SELECT to_regproc('rowan.schema_version')")
                .isPresent();
        return installed
                ? Integer.parseInt(Database.call(connection, "SELECT rowan.schema_version()")
                        .orElse("0"))
                : 0;
    }

    private static void migrate(Database database) throws SQLException {
        DataSource source = new PGSimpleDataSource() {
            @Override
            public Connection getConnection() throws SQLException {
                return database.connect(0);
            }
        };
        try {
            Flyway.configure()
                    .dataSource(source)
                    .schemas("rowan")
                    .locations(FILES + "migrations", FILES + "schema")
                    .placeholderReplacement(false)
                    .group(true)
                    .loggers("slf4j")
                    .load()
                    .migrate();
        } catch (FlywayException e) {
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof SQLException sql) {
                    throw sql;
                }
            }
            throw new BadInput(
                    "the schema rowan in " + database + " cannot be installed: "
                            + Conversions.reason(e).lines().findFirst().orElse(""),
                    e);
        }
    }
}
