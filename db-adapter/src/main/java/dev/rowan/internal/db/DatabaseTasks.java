package dev.rowan.internal.db;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.internal.load.LoadedMission;
import dev.rowan.internal.run.Brake;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.run.Threads;
import dev.rowan.internal.run.Wakeup;
import dev.rowan.internal.schedule.MissionFolder;
import dev.rowan.internal.schedule.Task;
import dev.rowan.internal.schedule.TaskSource;
import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.value.Json;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Queue;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A robot's link to its database. One thread empties the outbox and then exchanges a heartbeat: at once on any
 * notification, and every second regardless, so that a missed notification only costs time.
 */
public final class DatabaseTasks implements TaskSource, AutoCloseable {
    private static final long BEAT_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final String REPORT = "SELECT rowan.robot_report(?, ?::jsonb)";
    private static final int PHOTO_SECONDS = 60;
    private static final long CLOSING_NANOS = TimeUnit.MILLISECONDS.toNanos(20);
    private static final long RETRY_NANOS = TimeUnit.MILLISECONDS.toNanos(300);

    /**
     * The robot's side of the link.
     *
     * @param home where it serves, or null for wherever it did before
     * @param state the folder for its outbox
     * @param wakeup raised whenever there is news for the scheduler
     * @param charge its battery, from 0 to 1, if that is known
     * @param onFatal told why, if the robot may no longer serve
     */
    public record Robot(
            String name,
            @Nullable String home,
            Path state,
            Brake brake,
            Wakeup wakeup,
            Journal journal,
            Supplier<OptionalDouble> charge,
            Consumer<String> onFatal) {}

    private record Offer(String missions, String problems) {}

    private final Database database;
    private final Robot robot;
    private final UUID session = UUID.randomUUID();
    private final Wakeup nudge = new Wakeup();
    private final Map<String, HeldTask> held = new ConcurrentHashMap<>();
    private final Queue<Task> arrived = new ConcurrentLinkedQueue<>();
    private final StopLatch latch;
    private final Outbox outbox;
    private final Listener listener;
    private final SideLane photos;
    private final SideLane alarms;
    private final String home;
    private final Thread thread;
    private volatile Offer offer;
    private volatile @Nullable String plan;
    private volatile Map<String, Object> facts = Map.of();
    private volatile boolean connected = true;
    private volatile boolean closing;
    private Connection connection;
    private @Nullable Offer offered;
    private @Nullable String sentPlan;
    private String factsHash = "";
    private UUID nextToken = UUID.randomUUID();
    private long beatNanos = BEAT_NANOS;

    /** Registers the robot, delivers what an earlier process left in the outbox, and starts taking tasks. */
    public DatabaseTasks(Database database, Robot robot, MissionFolder.Contents missions) {
        this.database = database;
        this.robot = robot;
        latch = new StopLatch(robot.brake(), robot.journal());
        offer = offerOf(missions.missions(), missions.problems());
        Deque<Runnable> undo = new ArrayDeque<>();
        try {
            Connection first = database.connect();
            connection = first;
            undo.push(() -> Listener.abort(first));
            // The outbox is locked before the registration is committed, so a second start by mistake disturbs nothing.
            first.setAutoCommit(false);
            String fleet = register(false, robot.home());
            home = Database.call(first, "SELECT rowan.robot_home(?)", session).orElseThrow();
            outbox = new Outbox(robot.state().resolve("outbox-" + fleet), robot.journal(), this::reportWritten);
            undo.push(outbox::close);
            first.setAutoCommit(true);
            photos = lane("photos", PHOTO_SECONDS, outbox::flushPhotos);
            undo.push(photos::close);
            alarms = lane("alarms", Database.TIMEOUT_SECONDS, outbox::sendAlarmsAhead);
            undo.push(alarms::close);
            outbox.flush(this::send, () -> true);
            Database.call(connection, "SELECT rowan.robot_recover(?)", session);
            listener = listen();
            undo.push(listener::close);
            exchange();
        } catch (SQLException | InterruptedException | RuntimeException e) {
            undo.forEach(Runnable::run);
            throw e instanceof SQLException sql
                    ? database.unusable(sql)
                    : e instanceof RuntimeException bad ? bad : new IllegalStateException(e);
        }
        thread = Threads.start("rowan-database", this::run);
    }

    private String register(boolean returning, @Nullable String where) throws SQLException {
        return Database.call(
                        connection, "SELECT rowan.robot_register(?, ?, ?, ?)", robot.name(), session, returning, where)
                .orElseThrow();
    }

    private interface Delivery {
        void through(Outbox.Sender sender) throws SQLException;
    }

    private SideLane lane(String what, int timeoutSeconds, Delivery delivery) {
        return new SideLane(
                "rowan-" + what,
                new Line(database, timeoutSeconds),
                line -> delivery.through(report -> line.call(REPORT, session, Database.storable(report))),
                reason -> robot.journal()
                        .tell("database", what + " are held up (" + reason + "), and wait in the outbox"));
    }

    private Listener listen() throws SQLException {
        // An unquoted NOTIFY folds its channel to lower case.
        Set<String> stops = Set.copyOf(List.of(
                "global_stop",
                "stop_robot" + robot.name(),
                "stop_robot" + robot.name().toLowerCase(Locale.ROOT)));
        Set<String> channels = new HashSet<>(stops);
        channels.addAll(List.of(
                "global_start",
                "start_robot" + robot.name(),
                "settings_changed",
                Database.call(connection, "SELECT rowan.channel_of(?)", home).orElseThrow()));
        return new Listener(database, channels, (channel, payload) -> {
            if (stops.contains(channel)) {
                heardStop(payload.equals("latched"));
            }
            nudge.raise();
        });
    }

    private void reportWritten() {
        photos.nudge();
        nudge.raise();
        robot.wakeup().raise();
    }

    private void run() {
        try {
            while (!closing || (connected && outbox.size() > 0)) {
                nudge.await(closing ? CLOSING_NANOS : connected ? beatNanos : RETRY_NANOS);
                attempt();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException | Error e) {
            // A robot that looks alive but takes no tasks is worse than one that exits and is started again.
            robot.onFatal().accept(Conversions.reason(e));
        } finally {
            Listener.abort(connection);
        }
    }

    private void attempt() throws InterruptedException {
        try {
            if (connection.isClosed()) {
                connection = database.connect();
            }
            exchange();
            if (!connected) {
                connected = true;
                robot.journal().tell("database", "connected again");
            }
        } catch (SQLException e) {
            if ("RW001".equals(e.getSQLState())) {
                registerAgain();
                return;
            }
            Listener.abort(connection);
            if (connected) {
                connected = false;
                robot.journal()
                        .tell(
                                "database",
                                "out of reach (" + Database.reason(e)
                                        + "); missions go on, and reports wait in the outbox");
            }
        }
    }

    /** The session is gone: the database was restored, the robot's row was deleted, or another process has the name. */
    private void registerAgain() {
        try {
            register(true, home);
            offered = null;
            sentPlan = null;
            nudge.raise();
        } catch (SQLException e) {
            if (Objects.requireNonNullElse(e.getSQLState(), "").startsWith("RW")) {
                throw new BadInput(Database.reason(e), e);
            }
            Listener.abort(connection);
        }
    }

    /** What is held is noted before the outbox is emptied, so the database has heard of all of it by the heartbeat. */
    private void exchange() throws SQLException, InterruptedException {
        long stopMark = latch.mark();
        List<HeldTask> holding = List.copyOf(held.values());
        Offer latest = offer;
        if (!latest.equals(offered)) {
            Database.call(
                    connection,
                    "SELECT rowan.robot_offer(?, ?::jsonb, ?::jsonb)",
                    session,
                    latest.missions(),
                    latest.problems());
            offered = latest;
        }
        outbox.awaitWritten();
        long deadline = System.nanoTime() + beatNanos;
        boolean delivered = outbox.flush(this::send, () -> System.nanoTime() < deadline);
        JsonNode answer = Json.parse(Database.call(
                        connection,
                        "SELECT rowan.robot_sync(?, ?::uuid[], ?::integer, ?::integer, ?::uuid, ?, ?::real)",
                        session,
                        holding.stream().map(HeldTask::token).collect(Collectors.joining(",", "{", "}")),
                        topPriority(holding.stream()),
                        topPriority(holding.stream().filter(task -> task.order().kind() != Task.Kind.DEFERRING)),
                        (delivered && !closing && latch.mark() == stopMark) ? nextToken : null,
                        factsHash,
                        robot.charge().get().stream().boxed().findFirst().orElse(null))
                .orElseThrow());
        if (delivered) {
            apply(answer, stopMark);
            sendPlan();
        } else {
            // A long backlog goes out in parts, with the leases renewed in between. Only a stop cannot wait for its
            // end.
            if (answer.path("stopped").asBoolean()) {
                heardStop(true);
            }
            nudge.raise();
        }
    }

    private void sendPlan() throws SQLException {
        String latest = plan;
        if (latest != null && !latest.equals(sentPlan)) {
            // Tried once, since a picture must never keep the link from its work.
            sentPlan = latest;
            Database.call(connection, "SELECT rowan.robot_plan(?, ?::jsonb)", session, latest);
        }
    }

    /** Gives carers a floor plan on which to see where someone is. */
    public void showPlan(JsonNode drawing) {
        plan = drawing.toString();
        nudge.raise();
    }

    private static @Nullable Integer topPriority(Stream<HeldTask> tasks) {
        return tasks.map(task -> task.order().priority())
                .max(Comparator.naturalOrder())
                .orElse(null);
    }

    private void send(JsonNode report) throws SQLException {
        Database.call(connection, REPORT, session, Database.storable(report));
    }

    private void apply(JsonNode answer, long stopMark) {
        beatNanos = Math.min(BEAT_NANOS, (long) (answer.path("lease_seconds").asDouble() * 1e9 / 4));
        if (answer.hasNonNull("facts")) {
            facts = Json.fields(answer.path("facts"));
            factsHash = answer.path("facts_hash").asText();
        }
        answer.path("revoked")
                .properties()
                .forEach(entry -> revoke(entry.getKey(), entry.getValue().asText()));
        // After a failover or a restore the mission goes on, since nobody else may know of it.
        answer.path("forgotten")
                .forEach(token -> Optional.ofNullable(held.get(token.asText())).ifPresent(HeldTask::begin));
        if (answer.path("stopped").asBoolean()) {
            heardStop(true);
        } else {
            latch.releaseUnlessStoppedSince(stopMark);
        }
        if (answer.hasNonNull("task")) {
            accept(answer.path("task"));
        }
        if (answer.hasNonNull("task") || answer.path("token_used").asBoolean()) {
            nextToken = UUID.randomUUID();
        }
        robot.wakeup().raise();
    }

    private void accept(JsonNode row) {
        String label = "task " + row.path("id").asText()
                + (row.hasNonNull("cause") ? " (" + row.path("cause").asText() + ")" : "");
        HeldTask task = new HeldTask(
                nextToken.toString(),
                new Task.Order(
                        label,
                        row.path("mission").asText(),
                        Json.fields(row.path("params")),
                        row.path("priority").asInt(),
                        row.path("checkpoint"),
                        row.path("alarm").asBoolean() ? Task.Kind.ALARM : Task.Kind.QUEUED),
                Json.object().<ObjectNode>setAll((ObjectNode) row).without("checkpoint"),
                outbox,
                this::letGo);
        held.put(task.token(), task);
        // A stop that came while the claim was on its way may be older than the claim, so the task goes back.
        if (latch.isStopped()) {
            task.handBack();
        } else {
            arrived.add(task);
        }
    }

    private void letGo(HeldTask task) {
        held.remove(task.token());
        nudge.raise();
    }

    private void revoke(String token, String reason) {
        HeldTask task = held.remove(token);
        if (task != null) {
            task.revoke(reason);
            nudge.raise();
        }
    }

    /** The motors are blocked here, on the listener's thread, before the tree hears of it. */
    private void heardStop(boolean latchedInTables) {
        latch.engage(() -> {
            if (!latchedInTables) {
                outbox.add("stop", "", 0, Json.object(), null);
            }
            held.values().forEach(task -> {
                revoke(task.token(), "the robot was stopped");
                // The tables have ended it, unless it was claimed just after a stop that is already released again.
                task.handBack();
            });
        });
        robot.wakeup().raise();
    }

    /** Stops this robot, even while the database is out of reach. */
    public void stop() {
        heardStop(false);
    }

    private static Offer offerOf(Map<String, LoadedMission> missions, Map<String, String> problems) {
        ObjectNode offers = Json.object();
        missions.forEach((name, mission) -> offers.putObject(name)
                .put("version", mission.fingerprint())
                .set("parameters", mission.signature().describe()));
        return new Offer(offers.toString(), Database.storable(Json.tree(problems)));
    }

    @Override
    public void offer(Map<String, LoadedMission> missions, Map<String, String> problems) {
        offer = offerOf(missions, problems);
        nudge.raise();
    }

    @Override
    public Optional<Task> poll() {
        return Optional.ofNullable(arrived.poll());
    }

    @Override
    public Task startLocal(String mission, int priority, String cause, Task.Kind kind) {
        HeldTask task = new HeldTask(
                UUID.randomUUID().toString(),
                new Task.Order("the " + cause + " task", mission, Map.of(), priority, Json.MAPPER.missingNode(), kind),
                Json.tree(Map.of("mission", mission, "priority", priority, "cause", cause)),
                outbox,
                this::letGo);
        task.begin();
        held.put(task.token(), task);
        return task;
    }

    @Override
    public boolean isStopped() {
        return latch.isStopped();
    }

    @Override
    public Map<String, Object> facts() {
        return facts;
    }

    /** Whether the running task is to make way: a more urgent one has come, or it was stopped or revoked. */
    public boolean hasNews() {
        return !arrived.isEmpty() || held.isEmpty();
    }

    @Override
    public boolean isConnected() {
        return connected;
    }

    public String home() {
        return home;
    }

    /** How many reports have not reached the database yet. */
    public int backlog() {
        return outbox.size();
    }

    /** What a person at this robot's page may ask of the database. */
    public TaskDesk desk() {
        return new TaskDesk(database, robot.name(), session);
    }

    /** Delivers what is left if the database can be reached within a few seconds. The rest stays in the outbox. */
    @Override
    public void close() {
        arrived.forEach(Task::handBack);
        listener.close();
        closing = true;
        nudge.raise();
        Threads.awaitEnd(thread, Duration.ofSeconds(Database.TIMEOUT_SECONDS));
        thread.interrupt();
        photos.close();
        alarms.close();
        outbox.close();
    }
}
