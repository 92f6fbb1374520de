/** The editor's runs and homes, which need the simulator and the database. */
@NullMarked
package dev.rowan.internal.cli.editing;

import org.jspecify.annotations.NullMarked;
