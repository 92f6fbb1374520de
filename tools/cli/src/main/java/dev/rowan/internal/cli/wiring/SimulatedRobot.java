package dev.rowan.internal.cli.wiring;

import dev.rowan.bt.Services;
import dev.rowan.internal.capabilities.DepthSwitch;
import dev.rowan.internal.capabilities.Driving;
import dev.rowan.internal.map.FloorPlan;
import dev.rowan.internal.navigation.ManualOverride;
import dev.rowan.internal.navigation.Pilot;
import dev.rowan.internal.navigation.ScanMatcher;
import dev.rowan.internal.nodes.dialogue.Voice;
import dev.rowan.internal.run.Background;
import dev.rowan.internal.run.Brake;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.run.Pace;
import dev.rowan.internal.run.Wakeup;
import dev.rowan.internal.sim.SimulatedPace;
import dev.rowan.internal.sim.Simulator;
import dev.rowan.internal.sim.World;
import dev.rowan.internal.speech.FreeTtsVoice;
import dev.rowan.robot.Arm;
import dev.rowan.robot.Battery;
import dev.rowan.robot.Bumpers;
import dev.rowan.robot.Camera;
import dev.rowan.robot.Lamp;
import dev.rowan.robot.Laser;
import dev.rowan.robot.Localizer;
import dev.rowan.robot.Navigator;
import java.util.Map;
import java.util.Optional;

/** The simulator under Rowan's own navigation. Of the world, the robot is only told its map, its start and the places. */
public final class SimulatedRobot implements Robot {
    private final Background background;
    private final Simulator simulator;
    private final Pilot pilot;
    private final ManualOverride navigator;
    private final Services services;
    private final Pace pace;

    public SimulatedRobot(World world, long seed, double speed, Senses senses, Journal journal) {
        Wakeup wakeup = new Wakeup();
        background = new Background(wakeup);
        simulator = new Simulator(world, seed, FreeTtsVoice.resident(), background);
        FloorPlan plan = new FloorPlan(world.map(), Simulator.ROBOT_RADIUS);
        ScanMatcher localizer = new ScanMatcher(world.map(), world.start(), Simulator.ROBOT_RADIUS);
        pilot = new Pilot(
                new Pilot.Hardware(
                        simulator.base(),
                        simulator.laser(),
                        simulator.camera(),
                        simulator.bumpers(),
                        Driving.TOP_METRES_PER_SECOND),
                plan,
                localizer,
                simulator,
                journal);
        pilot.cycle();
        pace = new SimulatedPace(this::step, background, speed);
        navigator = new ManualOverride(pilot, simulator);
        services = senses.addTo(Robot.servicesOf(simulator, wakeup, background, journal))
                .with(FloorPlan.class, plan)
                .with(Localizer.class, localizer)
                .with(Navigator.class, navigator)
                .with(DepthSwitch.class, pilot::ignoreDepth)
                .with(Laser.class, simulator.laser())
                .with(Camera.class, simulator.camera())
                .with(Lamp.class, simulator.lamp())
                .with(Bumpers.class, simulator.bumpers())
                .with(Battery.class, simulator.battery())
                .with(Arm.class, simulator.arm())
                .with(Voice.class, senses.voice(simulator.speaker(), simulator.microphone()));
    }

    private void step() {
        simulator.step();
        pilot.cycle();
        navigator.cycle();
    }

    @Override
    public ManualOverride override() {
        return navigator;
    }

    @Override
    public Services services() {
        return services;
    }

    @Override
    public Pace pace() {
        return pace;
    }

    @Override
    public Brake brake() {
        return pilot.brake();
    }

    @Override
    public Map<String, Object> facts() {
        return Map.of(
                "places",
                simulator.world().places(),
                "hotspots",
                simulator.world().hotspots());
    }

    @Override
    public Optional<Simulator> simulator() {
        return Optional.of(simulator);
    }

    @Override
    public void close() {
        background.close();
    }
}
