package dev.rowan.internal.hub.model;

import org.jspecify.annotations.Nullable;

/** A message, and the incident or else the fault that its link opens. */
public record Link(
        Delivery message,
        @Nullable Incident incident,
        @Nullable Fault fault) {}
