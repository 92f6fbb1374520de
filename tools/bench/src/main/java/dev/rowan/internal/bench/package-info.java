/** Benchmarks. Each compares with a yardstick measured in the same run. */
@NullMarked
package dev.rowan.internal.bench;

import org.jspecify.annotations.NullMarked;
