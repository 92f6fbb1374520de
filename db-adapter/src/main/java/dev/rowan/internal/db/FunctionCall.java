package dev.rowan.internal.db;

import dev.rowan.internal.run.Threads;
import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.value.Json;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** One call of a granted SQL function, on a thread and a connection of its own. */
final class FunctionCall {
    static final int MOST_ROWS = 1000;

    /**
     * The server writes the statement from its own catalog, so that not even the function's name becomes SQL text.
     * Everyone may call a new function by default, so only a grant to a named role counts.
     */
    private static final String FIND = """
            SELECT format('SELECT to_json(r) FROM (SELECT * FROM %I.%I(%s) LIMIT %s) r', n.nspname, p.proname,
                          (SELECT string_agg(format('?::%s', format_type(p.proargtypes[i - 1], -1)), ', ' ORDER BY i)
                           FROM generate_series(1, wanted.arguments) i), wanted.rows)
            FROM (SELECT parse_ident(?) AS name, ?::integer AS arguments, ?::integer AS rows) wanted, pg_proc p
            JOIN pg_namespace n ON n.oid = p.pronamespace
            WHERE p.prokind = 'f' AND n.nspname NOT IN ('pg_catalog', 'rowan')
              AND (wanted.name = ARRAY[n.nspname, p.proname]::text[] OR (wanted.name = ARRAY[p.proname]::text[] AND pg_function_is_visible(p.oid)))
              AND wanted.arguments BETWEEN p.pronargs - p.pronargdefaults AND p.pronargs
              AND EXISTS (SELECT FROM aclexplode(p.proacl) a
                          WHERE CASE WHEN a.grantee IN (0, p.proowner) THEN false ELSE pg_has_role(a.grantee, 'USAGE') END)
            ORDER BY p.oid LIMIT 1""";

    private final CompletableFuture<List<Map<String, @Nullable Object>>> rows = new CompletableFuture<>();
    private volatile @Nullable Statement running;

    FunctionCall(
            Database database, String function, List<@Nullable String> arguments, int timeoutSeconds, Runnable onDone) {
        Threads.start("rowan-call", () -> {
            try (Connection connection = database.connect(timeoutSeconds)) {
                String sql = Database.call(connection, FIND, function, arguments.size(), MOST_ROWS + 1)
                        .orElseThrow(
                                () -> new SQLException("no function '" + function + "' that takes " + arguments.size()
                                        + " arguments is granted to this robot; GRANT EXECUTE on it to rowan_robot"));
                rows.complete(query(connection, sql, arguments));
            } catch (SQLException e) {
                rows.completeExceptionally(new BadInput(Database.reason(e), e));
            } catch (RuntimeException e) {
                rows.completeExceptionally(e);
            }
            onDone.run();
        });
    }

    private List<Map<String, @Nullable Object>> query(
            Connection connection, String sql, List<@Nullable String> arguments) throws SQLException {
        List<Map<String, @Nullable Object>> found = new ArrayList<>();
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            for (int i = 0; i < arguments.size(); i++) {
                statement.setObject(i + 1, arguments.get(i), Types.OTHER);
            }
            running = statement;
            if (rows.isCancelled()) {
                return found;
            }
            try (ResultSet result = statement.executeQuery()) {
                while (result.next()) {
                    Map<String, @Nullable Object> row = new LinkedHashMap<>();
                    Json.parse(result.getString(1))
                            .properties()
                            .forEach(column -> row.put(column.getKey(), Json.plain(column.getValue())));
                    found.add(row);
                }
            }
        }
        if (found.size() > MOST_ROWS) {
            throw new SQLException("the function gave more than the limit of " + MOST_ROWS + " rows; narrow it down");
        }
        return found;
    }

    CompletableFuture<List<Map<String, @Nullable Object>>> rows() {
        return rows;
    }

    /** Cancelling a statement talks to the server, so that too happens off the caller's thread. */
    void cancel() {
        Statement statement = running;
        if (rows.cancel(false) && statement != null) {
            Threads.start("rowan-cancel", () -> {
                try {
                    statement.cancel();
                } catch (SQLException ended) {
                    running = null;
                }
            });
        }
    }
}
