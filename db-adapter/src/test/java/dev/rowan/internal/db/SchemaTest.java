package dev.rowan.internal.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowan.internal.text.UserFiles;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The files under "schema" are the present text of everything that is no table, whichever release a database began with. */
class SchemaTest {
    private static final Path FILES = Path.of("src/main/resources/dev/rowan/internal/db/schema");

    /** A line for each thing in the schema, with its definition and its rights. */
    private static final String CATALOG = """
            SELECT string_agg(line, E'\\n~\\n' ORDER BY line) FROM (
                SELECT pg_get_functiondef(oid) || ARRAY(SELECT unnest(proacl)::text ORDER BY 1)::text FROM pg_proc WHERE pronamespace = 'rowan'::regnamespace
                UNION ALL SELECT concat_ws(' ', relname, relkind, reloptions, relrowsecurity, pg_get_viewdef(oid), pg_get_indexdef(oid),
                                           ARRAY(SELECT unnest(coalesce(relacl, acldefault('r', relowner)))::text ORDER BY 1)) FROM pg_class WHERE relnamespace = 'rowan'::regnamespace
                UNION ALL SELECT concat_ws(' ', table_name, ordinal_position, column_name, udt_name, is_nullable, column_default)
                          FROM information_schema.columns WHERE table_schema = 'rowan'
                UNION ALL SELECT concat_ws(' ', table_name, column_name, grantee, privilege_type) FROM information_schema.column_privileges WHERE table_schema = 'rowan'
                UNION ALL SELECT concat_ws(' ', conrelid::regclass, conname, pg_get_constraintdef(oid)) FROM pg_constraint WHERE connamespace = 'rowan'::regnamespace
                UNION ALL SELECT pg_get_triggerdef(oid) FROM pg_trigger WHERE NOT tgisinternal AND tgrelid::regclass::text LIKE 'rowan.%'
                UNION ALL SELECT concat_ws(' ', tablename, policyname, qual) FROM pg_policies WHERE schemaname = 'rowan') things(line)""";

    @RegisterExtension
    final TestDatabase fresh = TestDatabase.installed();

    @RegisterExtension
    final TestDatabase old = new TestDatabase();

    private static String presentText() {
        return UserFiles.under(FILES, ".*sql").stream()
                .map(file -> new String(UserFiles.bytes(file, UserFiles.MAX_TEXT_BYTES), StandardCharsets.UTF_8))
                .collect(Collectors.joining());
    }

    private static List<String> namesAfter(String words) {
        return Pattern.compile("(?m)^CREATE OR REPLACE " + words + " rowan\\.(\\w+)")
                .matcher(presentText())
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    private String[] words(String expression, String from) {
        return fresh.sql("SELECT string_agg(" + expression + ", ' ') FROM " + from)
                .split(" ");
    }

    @Test
    void everyFunctionViewAndTriggerStandsOnceInTheFiles() {
        assertThat(namesAfter("FUNCTION"))
                .containsExactlyInAnyOrder(words("proname", "pg_proc WHERE pronamespace = 'rowan'::regnamespace"));
        assertThat(namesAfter("VIEW"))
                .containsExactlyInAnyOrder(words("viewname", "pg_views WHERE schemaname = 'rowan'"));
        assertThat(words("DISTINCT tgname", "pg_trigger WHERE NOT tgisinternal"))
                .allMatch(name -> presentText().contains(" TRIGGER " + name + " "));
    }

    @Test
    void theRolesFileAloneGivesEveryRight() {
        String before = fresh.sql(CATALOG);
        fresh.sql("""
                REVOKE ALL ON ALL TABLES IN SCHEMA rowan FROM PUBLIC, %1$s; REVOKE ALL ON ALL FUNCTIONS IN SCHEMA rowan FROM PUBLIC, %1$s;
                SELECT rowan.install_roles()""".formatted("rowan_sensor, rowan_robot, rowan_carer, rowan_hub, rowan_admin"));

        assertThat(fresh.sql(CATALOG).split("\n~\n")).containsExactly(before.split("\n~\n"));
        assertThat(fresh.sql("SELECT rowan.schema_version()")).isEqualTo(String.valueOf(Schema.VERSION));
    }

    @Test
    void onlyTheClockAsksPostgresForTheTime() {
        Pattern asks = Pattern.compile(
                "(?i)(?<!rowan\\.)\\bnow\\(\\)|_timestamp\\(|current_(time|date)|localtime|postmaster_start");

        assertThat(fresh.sql(CATALOG).split("\n~\n"))
                .filteredOn(thing -> asks.matcher(thing).find() && !thing.startsWith("flyway"))
                .extracting(thing -> thing.replaceFirst("(?s)^CREATE OR REPLACE FUNCTION rowan\\.(\\w+).*", "$1"))
                .containsExactlyInAnyOrder("now", "statement_time", "clock_time", "server_start", "set_clock");
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 11})
    void aDatabaseFromEachReleaseEndsUpLikeAFreshOne(int version) {
        old.installUpTo(version);

        Schema.install(old.owner());

        assertThat(old.sql(CATALOG).split("\n~\n"))
                .containsExactly(fresh.sql(CATALOG).split("\n~\n"));
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 11})
    void usersOwnViewsTriggersAndGrantsSurviveAnUpgrade(int version) throws SQLException {
        old.installUpTo(version);
        Database own = old.login("");
        old.sql("""
                CREATE VIEW rowan.open_kinds AS SELECT kind FROM rowan.alerts; CREATE VIEW public.undo AS SELECT rowan.cancel_task(99);
                CREATE TABLE public.seen (kind text);
                CREATE FUNCTION public.note() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN INSERT INTO public.seen VALUES (NEW.kind); RETURN NULL; END';
                CREATE TRIGGER note AFTER INSERT ON rowan.events FOR EACH ROW EXECUTE FUNCTION public.note();
                GRANT USAGE ON SCHEMA rowan TO %1$s; GRANT SELECT ON rowan.open_kinds, rowan.alerts TO %1$s;
                GRANT EXECUTE ON FUNCTION rowan.submit_task TO %1$s; GRANT EXECUTE ON FUNCTION rowan.record_event TO PUBLIC""".formatted(own.call("SELECT user").orElseThrow()));

        Schema.install(old.owner());

        own.call("SELECT rowan.record_event('door'), rowan.submit_task('missing', priority => 1)");
        assertThat(own.call("SELECT kind FROM rowan.open_kinds JOIN rowan.alerts USING (kind)"))
                .contains("rejected");
        assertThat(old.sql("SELECT kind FROM seen, undo WHERE NOT cancel_task")).isEqualTo("door");
        assertThatThrownBy(() -> own.call("SELECT rowan.start_robots()")).hasMessageContaining("permission denied");
    }

    @Test
    void storedContactsKeepWhomTheyAreFor() {
        old.installUpTo(11);
        old.sql("""
                INSERT INTO rowan.contacts SELECT list, name, name, 'ntfy', '0', true, '5 minutes'
                FROM (VALUES (' everyone', 'warden'), (' keepers', 'office'), ('flat 1', 'Maria')) c(list, name)""");

        Schema.install(old.owner());

        assertThat(old.sql("""
                SELECT string_agg(c.name, ' ' ORDER BY n) FROM (VALUES (1, 'flat 1', 'sos'), (2, 'flat 2', 'sos'), (3, 'default', 'broker_lost')) a(n, home, kind),
                    rowan.contacts_for(a.home, a.kind) c""")).isEqualTo("Maria warden office");
    }
}
