/** Which mission runs when: tasks, priorities, pre-emption, checkpoints, and the folder of missions. */
@NullMarked
package dev.rowan.internal.schedule;

import org.jspecify.annotations.NullMarked;
