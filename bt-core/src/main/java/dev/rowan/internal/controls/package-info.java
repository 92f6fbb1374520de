/** The control nodes of BehaviorTree.CPP and Nav2, matching them tick for tick. */
@NullMarked
package dev.rowan.internal.controls;

import org.jspecify.annotations.NullMarked;
