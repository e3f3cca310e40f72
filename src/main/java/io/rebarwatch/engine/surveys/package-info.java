/**
 * What cover, chloride, carbonation and half-cell surveys say about the start of corrosion.
 * Internal: it may change in any release.
 */
@NullMarked
package io.rebarwatch.engine.surveys;

import org.jspecify.annotations.NullMarked;
