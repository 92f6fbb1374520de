/** Alerts, incidents and messages as records, as the database describes them. */
@NullMarked
package dev.rowan.internal.hub.model;

import org.jspecify.annotations.NullMarked;
