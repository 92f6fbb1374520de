/** Mission tests: their files, stubs, virtual clock, coverage and reports. */
@NullMarked
package dev.rowan.internal.testing;

import org.jspecify.annotations.NullMarked;
