/** The leaves of the language, and those that report to whoever asked for the mission. */
@NullMarked
package dev.rowan.internal.actions;

import org.jspecify.annotations.NullMarked;
