/** What the hub does by itself while the database is away. */
@NullMarked
package dev.rowan.internal.hub.outage;

import org.jspecify.annotations.NullMarked;
