package dev.rowan.bt;

/** Builds mission text for tests. */
public final class Xml {
    private Xml() {}

    public static String tree(String body) {
        return trees("<BehaviorTree ID=\"Main\">" + body + "</BehaviorTree>");
    }

    public static String trees(String body) {
        return "<root BTCPP_format=\"4\" main_tree_to_execute=\"Main\">" + body + "</root>";
    }
}
