/** Running a mission: its pace, its background work, and where its reports go. */
@NullMarked
package dev.rowan.internal.run;

import org.jspecify.annotations.NullMarked;
