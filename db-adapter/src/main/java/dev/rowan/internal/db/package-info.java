/** PostgreSQL as a robot's source of tasks and facts, and the home of its reports. */
@NullMarked
package dev.rowan.internal.db;

import org.jspecify.annotations.NullMarked;
