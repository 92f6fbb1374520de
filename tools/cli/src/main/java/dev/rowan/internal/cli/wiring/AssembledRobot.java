package dev.rowan.internal.cli.wiring;

import dev.rowan.bt.Clock;
import dev.rowan.bt.Services;
import dev.rowan.internal.level.LevelledCamera;
import dev.rowan.internal.map.FloorPlan;
import dev.rowan.internal.navigation.EstimatedBattery;
import dev.rowan.internal.navigation.ManualOverride;
import dev.rowan.internal.navigation.Pilot;
import dev.rowan.internal.navigation.ScanMatcher;
import dev.rowan.internal.nodes.dialogue.Voice;
import dev.rowan.internal.ros.graph.Profile;
import dev.rowan.internal.run.Background;
import dev.rowan.internal.run.Brake;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.run.Pace;
import dev.rowan.internal.run.Wakeup;
import dev.rowan.internal.sim.Simulator;
import dev.rowan.internal.speech.SoundCard;
import dev.rowan.internal.text.BadInput;
import dev.rowan.robot.Activity;
import dev.rowan.robot.Base;
import dev.rowan.robot.Battery;
import dev.rowan.robot.Bumpers;
import dev.rowan.robot.Camera;
import dev.rowan.robot.Frame;
import dev.rowan.robot.Lamp;
import dev.rowan.robot.Laser;
import dev.rowan.robot.Localizer;
import dev.rowan.robot.Loudspeaker;
import dev.rowan.robot.Microphone;
import dev.rowan.robot.Navigator;
import dev.rowan.robot.Pose;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/** A robot made of an adapter's devices. Rowan fills in what it can of the rest, and offers nothing that is not there. */
final class AssembledRobot implements Robot, Brake {
    private static final Camera NO_CAMERA = new Camera() {
        @Override
        public Optional<Frame> latest() {
            return Optional.empty();
        }

        @Override
        public double tilt(double radians) {
            return 0;
        }
    };

    private static final Battery NO_BATTERY = new Battery() {
        @Override
        public OptionalDouble charge() {
            return OptionalDouble.empty();
        }

        @Override
        public boolean isCharging() {
            return false;
        }
    };

    private static final Navigator NO_NAVIGATOR = new Navigator() {
        private static final String REASON = "this robot cannot drive";

        @Override
        public Activity goTo(Pose goal, double toleranceMetres) {
            return Activity.failed(REASON);
        }

        @Override
        public Activity turn(double radians) {
            return Activity.failed(REASON);
        }

        @Override
        public Activity backUp(double metres) {
            return Activity.failed(REASON);
        }
    };

    private final Wakeup wakeup = new Wakeup();
    private final Background background = new Background(wakeup);
    private final Services devices;
    private final Profile profile;
    private final List<Runnable> cycles = new ArrayList<>();
    private final List<Brake> brakes = new ArrayList<>();
    private final ManualOverride override;
    private final ControlLoop control;
    private Services services;

    AssembledRobot(Services devices, Profile profile, Senses senses, Journal journal) {
        this.devices = devices;
        this.profile = profile;
        Clock clock = devices.find(Clock.class).orElse(Clock.SYSTEM);
        services = senses.addTo(Robot.addBasics(devices, clock, wakeup, background, journal))
                .with(Lamp.class, devices.find(Lamp.class).orElse(Lamp.NONE))
                .with(Bumpers.class, devices.find(Bumpers.class).orElse(Set::of));
        devices.find(Camera.class)
                .ifPresent(camera -> services = services.with(Camera.class, new LevelledCamera(camera)));
        profile.map()
                .ifPresent(
                        map -> services = services.with(FloorPlan.class, new FloorPlan(map, profile.number("radius"))));
        Optional<Navigator> own = addPilot(clock, journal);
        Optional<Navigator> navigator = devices.find(Navigator.class).or(() -> own);
        override = new ManualOverride(navigator.orElse(NO_NAVIGATOR), clock);
        navigator.ifPresent(unused -> services = services.with(Navigator.class, override));
        brakes.add(override);
        cycles.add(override::cycle);
        addBattery(clock);
        addVoice(senses, journal);
        control = new ControlLoop(
                () -> cycles.forEach(Runnable::run),
                () -> devices.find(Base.class).ifPresent(base -> base.command(0, 0)),
                new Wakeup(),
                journal);
    }

    /** A base and a laser are enough to drive by, given a map and a way to tell where on it they are. */
    private Optional<Navigator> addPilot(Clock clock, Journal journal) {
        if (devices.find(Base.class).isEmpty() || devices.find(Laser.class).isEmpty()) {
            return Optional.empty();
        }
        FloorPlan plan = services.find(FloorPlan.class)
                .orElseThrow(
                        () -> new BadInput("a robot with a base needs a map; give --profile a file with map_file"));
        Localizer localizer = devices.find(Localizer.class)
                .orElseGet(() -> new ScanMatcher(
                        profile.map().orElseThrow(),
                        profile.start()
                                .orElseThrow(
                                        () -> new BadInput(
                                                "a robot without a Localizer must be told where it stands; give start in its profile")),
                        plan.robotRadius()));
        Optional<Camera> camera = services.find(Camera.class);
        Pilot pilot = new Pilot(
                new Pilot.Hardware(
                        get(Base.class),
                        get(Laser.class),
                        camera.orElse(NO_CAMERA),
                        get(Bumpers.class),
                        profile.topMetresPerSecond()),
                plan,
                localizer,
                clock,
                journal);
        pilot.ignoreDepth(camera.isEmpty());
        services = services.with(Localizer.class, localizer);
        brakes.add(pilot.brake());
        cycles.add(pilot::cycle);
        return Optional.of(pilot);
    }

    private void addBattery(Clock clock) {
        Battery own = devices.find(Battery.class).orElse(NO_BATTERY);
        services = services.with(Battery.class, own);
        devices.find(Base.class).ifPresent(base -> {
            EstimatedBattery battery = new EstimatedBattery(
                    own, base, clock, own.range().equals(Battery.Range.USUAL) ? profile.batteryRange() : own.range());
            services = services.with(Battery.class, battery);
            cycles.add(battery::update);
        });
    }

    private void addVoice(Senses senses, Journal journal) {
        Optional<Loudspeaker> speaker = devices.find(Loudspeaker.class);
        Optional<Microphone> microphone = devices.find(Microphone.class);
        if ((speaker.isPresent() && microphone.isPresent()) || Senses.hasSoundCard()) {
            SoundCard card = new SoundCard(journal);
            services = services.with(Voice.class, senses.voice(speaker.orElse(card), microphone.orElse(card)));
        }
    }

    @Override
    public Services services() {
        return services;
    }

    @Override
    public boolean offers(Class<?> service) {
        // Nodes drive through the navigator, where a stop reaches them.
        return service != Base.class
                && (service == Bumpers.class ? devices : services).find(service).isPresent();
    }

    @Override
    public void engage(String reason) {
        brakes.forEach(brake -> brake.engage(reason));
        devices.find(Base.class).ifPresent(base -> base.command(0, 0));
    }

    @Override
    public void release(String reason) {
        brakes.forEach(brake -> brake.release(reason));
    }

    @Override
    public Brake brake() {
        return this;
    }

    @Override
    public Pace pace() {
        return Pace.realTime();
    }

    @Override
    public ManualOverride override() {
        return override;
    }

    @Override
    public Map<String, Object> facts() {
        return profile.facts();
    }

    @Override
    public Optional<Simulator> simulator() {
        return Optional.empty();
    }

    @Override
    public void close() {
        control.close();
        engage("closed");
        background.close();
    }
}
