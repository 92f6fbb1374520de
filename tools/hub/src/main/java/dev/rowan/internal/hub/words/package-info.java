/** What carers read: one catalogue of sentences, and the account of an incident that is made from them. */
@NullMarked
package dev.rowan.internal.hub.words;

import org.jspecify.annotations.NullMarked;
