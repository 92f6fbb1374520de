package dev.rowan.robot;

/** A simple arm. Points are in the base's frame, x forward and y to the left, and heights are above the floor. */
public interface Arm {
    /** Fails if the point is out of reach, nothing is there, or the gripper is full. */
    Activity pick(Point at, double heightMetres);

    /** Lets go of what the gripper holds, or else of a coin. Fails if the point is out of reach. */
    Activity drop(Point at, double heightMetres);
}
