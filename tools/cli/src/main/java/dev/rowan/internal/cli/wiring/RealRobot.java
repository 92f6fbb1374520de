package dev.rowan.internal.cli.wiring;

import dev.rowan.bt.Services;
import dev.rowan.internal.capabilities.Readiness;
import dev.rowan.internal.map.FloorPlan;
import dev.rowan.internal.map.OccupancyMap;
import dev.rowan.internal.navigation.EstimatedBattery;
import dev.rowan.internal.navigation.ManualOverride;
import dev.rowan.internal.navigation.Pilot;
import dev.rowan.internal.navigation.ScanMatcher;
import dev.rowan.internal.nodes.dialogue.Voice;
import dev.rowan.internal.ros.RosLink;
import dev.rowan.internal.ros.RosRobot;
import dev.rowan.internal.ros.graph.Profile;
import dev.rowan.internal.ros.graph.Role;
import dev.rowan.internal.ros.wire.Rosbridge;
import dev.rowan.internal.run.Background;
import dev.rowan.internal.run.Brake;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.run.Pace;
import dev.rowan.internal.run.Wakeup;
import dev.rowan.internal.sim.Simulator;
import dev.rowan.internal.speech.SoundCard;
import dev.rowan.internal.text.BadInput;
import dev.rowan.robot.Battery;
import dev.rowan.robot.Bumpers;
import dev.rowan.robot.Camera;
import dev.rowan.robot.Lamp;
import dev.rowan.robot.Laser;
import dev.rowan.robot.Localizer;
import dev.rowan.robot.Navigator;
import java.util.Map;
import java.util.Optional;

/** A ROS 2 robot. Nav2 drives it if it has that, and Rowan's own navigation does whatever else is asked. */
public final class RealRobot implements Robot {
    private final Wakeup wakeup = new Wakeup();
    private final Wakeup scanned = new Wakeup();
    private final Background background = new Background(wakeup);
    private final Profile profile;
    private final RosRobot ros;
    private final Services services;
    private final RosRobot.Drive drive;
    private final ManualOverride navigator;
    private final ControlLoop control;
    private final boolean hasVoice;

    public RealRobot(String url, Profile profile, Senses senses, Journal terminal) {
        this.profile = profile;
        ros = connect(url, profile, terminal, scanned::raise, wakeup::raise);
        ros.essentialProblem().ifPresent(problem -> {
            ros.close();
            throw new BadInput(
                    "the robot cannot drive: " + problem + " (`rowan doctor --ros " + url + "` lists everything)");
        });
        Journal journal = ros.journal();
        OccupancyMap map = ros.map().orElseThrow();
        FloorPlan plan = new FloorPlan(map, profile.number("radius"));
        Localizer localizer = ros.localizer()
                .map(rough -> ScanMatcher.guidedBy(rough, map, plan.robotRadius()))
                .orElseGet(() -> new ScanMatcher(map, profile.start().orElseThrow(), plan.robotRadius()));
        Pilot pilot = new Pilot(
                new Pilot.Hardware(ros.base(), ros.laser(), ros.camera(), ros.bumpers(), profile.topMetresPerSecond()),
                plan,
                localizer,
                ros.clock(),
                journal);
        drive = ros.drive(new RosRobot.Helm(
                pilot, pilot, pilot.brake(), plan, localizer, () -> override().isOn(), journal));
        navigator = new ManualOverride(drive.navigator(), ros.clock());
        EstimatedBattery battery = new EstimatedBattery(ros.battery(), ros.base(), ros.clock(), profile.batteryRange());
        boolean ownAudio = ros.hasHeard(Role.MICROPHONE);
        SoundCard card = new SoundCard(journal);
        hasVoice = ownAudio || Senses.hasSoundCard();
        services = senses.addTo(Robot.servicesOf(ros.clock(), wakeup, background, journal))
                .with(FloorPlan.class, plan)
                .with(Localizer.class, localizer)
                .with(Navigator.class, navigator)
                .with(Readiness.class, drive.readiness())
                .with(RosLink.class, drive.link())
                .with(Laser.class, ros.laser())
                .with(Camera.class, ros.camera())
                .with(Lamp.class, ros.lamp())
                .with(Bumpers.class, ros.bumpers())
                .with(Battery.class, battery)
                .with(Voice.class, ownAudio ? senses.voice(ros.speaker(), ros.microphone()) : senses.voice(card, card));
        control = new ControlLoop(
                () -> {
                    pilot.ignoreDepth(ros.camera().latest().isEmpty());
                    pilot.cycle();
                    navigator.cycle();
                    battery.update();
                },
                () -> ros.base().command(0, 0),
                scanned,
                journal);
    }

    public static RosRobot connect(String url, Profile profile, Journal journal, Runnable onScan, Runnable onFrame) {
        Rosbridge link = new Rosbridge(url, journal);
        try {
            RosRobot robot = new RosRobot(link, profile, journal, onScan, onFrame);
            robot.listen(url);
            return robot;
        } catch (BadInput e) {
            link.close();
            throw e;
        }
    }

    @Override
    public Services services() {
        return services;
    }

    /** A camera that starts late is offered from then on. */
    @Override
    public boolean offers(Class<?> service) {
        return Robot.super.offers(service)
                && (service != Camera.class || ros.hasCamera())
                && (service != Bumpers.class
                        || profile.find(Role.BUMPERS)
                                .filter(topic -> ros.hasHeard(Role.BUMPERS)
                                        || topic.type().endsWith("Event"))
                                .isPresent())
                && (service != Voice.class || hasVoice);
    }

    @Override
    public Pace pace() {
        return Pace.realTime();
    }

    @Override
    public Brake brake() {
        return drive.brake();
    }

    @Override
    public ManualOverride override() {
        return navigator;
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
        drive.brake().engage("closed");
        ros.close();
        background.close();
    }
}
