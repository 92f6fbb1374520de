package dev.rowan.internal.run;

/** Blocks the motors below the tree. Any thread may use it, and the motors are free once every reason is released. */
public interface Brake {
    void engage(String reason);

    void release(String reason);
}
