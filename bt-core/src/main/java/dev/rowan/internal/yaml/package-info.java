/** Users' YAML files, read with their lines and changed in place. */
@NullMarked
package dev.rowan.internal.yaml;

import org.jspecify.annotations.NullMarked;
