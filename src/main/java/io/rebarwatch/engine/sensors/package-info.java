/**
 * Screens crack gauges and icorr probes for spikes, steps and other faults. Internal: it may change
 * in any release. The rules are in docs/methods/sensors.md.
 *
 * <ol>
 *   <li>Ingest sums a sensor's readings into {@code DayBand}s, by day and by band of values.
 *   <li>{@code ScreenedSeries} gathers the bands into {@code SensorDay}s, and splits each day into
 *       {@code ReadingGroup}s of readings that agree.
 *   <li>{@code NoiseModel} works out how much the sensor changes when nothing is wrong with it.
 *   <li>{@code PeriodScreening} compares each group with the {@code Baseline}, and decides whether
 *       the group counts. After a step down, a {@code HeldWidth} keeps the width from falling.
 *   <li>{@code FaultDiagnosis} names the sensor's present fault and its cure.
 *   <li>{@code ScreenedSensor} runs these steps, and offers the results to other packages.
 * </ol>
 *
 * <p>A "level" is a reading plus the gauge's offset, in mm, or the logarithm of a probe's reading.
 * A time or a duration of type {@code long} is in microseconds.
 */
@NullMarked
package io.rebarwatch.engine.sensors;

import org.jspecify.annotations.NullMarked;
