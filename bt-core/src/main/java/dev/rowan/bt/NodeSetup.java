package dev.rowan.bt;

/** What a node's constructor is given: its bound ports and its services. Only Rowan implements this. */
public interface NodeSetup {
    <T> Input<T> input(Port<T> port);

    <T> Output<T> output(Port<T> port);

    /** A service that the node's type declares with {@link NodeType#needs}, or the tree's {@link Clock}. */
    <S> S service(Class<S> type);

    /** A new timer. */
    Countdown countdown();
}
