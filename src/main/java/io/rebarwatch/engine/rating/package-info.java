/** The load rating of a member, and its own reliability index. */
@NullMarked
package io.rebarwatch.engine.rating;

import org.jspecify.annotations.NullMarked;
