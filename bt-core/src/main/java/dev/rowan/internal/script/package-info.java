/** The script language of BehaviorTree.CPP: parsed once, bound to entries once, then run without allocation. */
@NullMarked
package dev.rowan.internal.script;

import org.jspecify.annotations.NullMarked;
