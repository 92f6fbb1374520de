/** Mission tests, from JUnit or any other test framework. */
@NullMarked
package dev.rowan.bt.testing;

import org.jspecify.annotations.NullMarked;
