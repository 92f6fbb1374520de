package dev.rowan.internal.hub.config;

/**
 * Something in the hub's file, or in a sensor's messages, that makes a sensor do nothing. The hub runs all the same.
 *
 * @param grave whether it can hardly be meant
 */
public record Slip(String home, String text, boolean grave) {}
