/** Nodes and an adapter of a user's own. */
@NullMarked
package org.example;

import org.jspecify.annotations.NullMarked;
