package dev.rowan.internal.db;

import com.fasterxml.jackson.databind.JsonNode;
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
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A robot's link to its database. One thread runs an {@link Exchange}: at once on any
 * notification, and every second regardless, so that a missed notification only costs time.
 */
public final class DatabaseTasks implements TaskSource, AutoCloseable {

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

    private final Database database;
    private final Robot robot;
    private final Wakeup nudge = new Wakeup();
    private final Session session;
    private final StopLatch latch;
    private final Outbox outbox;
    private final HeldTasks held;
    private final Exchange exchange;
    private final Listener listener;
    private final SideLane photos;
    private final SideLane alarms;
    private final String home;
    private final Thread thread;
    private volatile Session.Offer offer;
    private volatile @Nullable String plan;
    private volatile Optional<String> followUp = Optional.empty();
    private volatile boolean connected = true;
    private volatile boolean closing;

    /** Registers the robot, delivers what an earlier process left in the outbox, and starts taking tasks. */
    public DatabaseTasks(Database database, Robot robot, MissionFolder.Contents missions) {
        this.database = database;
        this.robot = robot;
        latch = new StopLatch(robot.brake(), robot.journal());
        offer = Session.Offer.of(missions.missions(), missions.problems());
        Deque<Runnable> undo = new ArrayDeque<>();
        try {
            session = new Session(database, robot.name());
            undo.push(session::hangUp);
            // The outbox is locked before the registration is confirmed, so a second start by mistake disturbs nothing.
            String fleet = session.register(robot.home());
            home = session.home();
            outbox = new Outbox(robot.state().resolve("outbox-" + fleet), robot.journal(), this::reportWritten);
            undo.push(outbox::close);
            session.confirm();
            held = new HeldTasks(latch, outbox, nudge::raise);
            exchange = new Exchange(session, outbox, held, latch, robot.charge());
            photos = lane("photos", PHOTO_SECONDS, outbox::flushPhotos);
            undo.push(photos::close);
            alarms = lane("alarms", Database.TIMEOUT_SECONDS, outbox::sendAlarmsAhead);
            undo.push(alarms::close);
            outbox.flush(session::report, () -> true);
            session.recover();
            listener = listen();
            undo.push(listener::close);
            beat();
        } catch (SQLException | InterruptedException | RuntimeException e) {
            undo.forEach(Runnable::run);
            throw e instanceof SQLException sql
                    ? database.unusable(sql)
                    : e instanceof RuntimeException bad ? bad : new IllegalStateException(e);
        }
        thread = Threads.start("rowan-database", this::run);
    }

    private interface Delivery {
        void through(Outbox.Sender sender) throws SQLException;
    }

    private SideLane lane(String what, int timeoutSeconds, Delivery delivery) {
        return new SideLane(
                "rowan-" + what,
                new Line(database, timeoutSeconds),
                line -> delivery.through(session.senderOn(line)),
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
        channels.addAll(
                List.of("global_start", "start_robot" + robot.name(), "settings_changed", session.channelOf(home)));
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
                nudge.await(closing ? CLOSING_NANOS : connected ? exchange.beatNanos() : RETRY_NANOS);
                attempt();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException | Error e) {
            // A robot that looks alive but takes no tasks is worse than one that exits and is started again.
            robot.onFatal().accept(Conversions.reason(e));
        } finally {
            session.hangUp();
        }
    }

    private void attempt() throws InterruptedException {
        try {
            session.reconnectIfClosed();
            beat();
            if (!connected) {
                connected = true;
                robot.journal().tell("database", "connected again");
            }
        } catch (SQLException e) {
            if ("RW001".equals(e.getSQLState())) {
                registerAgain();
                return;
            }
            session.hangUp();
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
            session.registerAgain(home);
            nudge.raise();
        } catch (SQLException e) {
            if (Objects.requireNonNullElse(e.getSQLState(), "").startsWith("RW")) {
                throw new BadInput(Database.reason(e), e);
            }
            session.hangUp();
        }
    }

    private void beat() throws SQLException, InterruptedException {
        session.offer(offer);
        boolean delivered = exchange.run(() -> !closing);
        robot.wakeup().raise();
        if (delivered) {
            session.showPlan(plan);
            session.showDoing(followUp);
        } else {
            nudge.raise();
        }
    }

    /** Gives carers a floor plan on which to see where someone is. */
    public void showPlan(JsonNode drawing) {
        plan = drawing.toString();
        nudge.raise();
    }

    private void heardStop(boolean latchedInTables) {
        held.stop(latchedInTables);
        robot.wakeup().raise();
    }

    /** Stops this robot, even while the database is out of reach. */
    public void stop() {
        heardStop(false);
    }

    @Override
    public void offer(Map<String, LoadedMission> missions, Map<String, String> problems) {
        offer = Session.Offer.of(missions, problems);
        nudge.raise();
    }

    @Override
    public Optional<Task> poll() {
        return held.poll();
    }

    @Override
    public Task startLocal(String mission, int priority, String cause, Task.Kind kind) {
        return held.startLocal(mission, priority, cause, kind);
    }

    @Override
    public void followingUp(Optional<String> mission) {
        followUp = mission;
    }

    @Override
    public boolean isStopped() {
        return latch.isStopped();
    }

    @Override
    public Map<String, Object> facts() {
        return exchange.facts();
    }

    /** Whether the running task is to make way: a more urgent one has come, or it was stopped or revoked. */
    public boolean hasNews() {
        return held.hasNews();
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
        return session.desk();
    }

    /** Delivers what is left if the database can be reached within a few seconds. The rest stays in the outbox. */
    @Override
    public void close() {
        held.handBackUnstarted();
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
