package dev.rowan.internal.ros.wire;

/** A topic, service or action, with its type, as in {@code sensor_msgs/msg/LaserScan}. */
public record Endpoint(String name, String type) {
    /** The service of an action that cancels all of its goals when it is given no arguments. */
    public Endpoint cancelService() {
        return new Endpoint(name + "/_action/cancel_goal", "action_msgs/srv/CancelGoal");
    }

    /** Another service of the same node. */
    public Endpoint sibling(String service, String itsType) {
        return new Endpoint(name.replaceFirst("[^/]+$", service), itsType);
    }

    public Endpoint statusTopic() {
        return new Endpoint(name + "/_action/status", "action_msgs/msg/GoalStatusArray");
    }
}
