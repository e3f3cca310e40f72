package io.rebarwatch.engine.readings;

/**
 * The value that represents one month's readings of one kind.
 *
 * @param month of the member's age, from 0
 * @param count the number of readings behind the value
 */
public record MonthlyValue(int month, double value, long count) {}
