/** The decorators of BehaviorTree.CPP and Nav2, matching them tick for tick. */
@NullMarked
package dev.rowan.internal.decorators;

import org.jspecify.annotations.NullMarked;
