/** What all of Rowan's pages share: listening, answering, and telling who asks. */
@NullMarked
package dev.rowan.internal.web;

import org.jspecify.annotations.NullMarked;
