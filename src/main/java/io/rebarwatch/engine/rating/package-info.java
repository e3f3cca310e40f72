/**
 * The load rating of a member, and its own reliability index. Internal: it may change in any
 * release.
 */
@NullMarked
package io.rebarwatch.engine.rating;

import org.jspecify.annotations.NullMarked;
