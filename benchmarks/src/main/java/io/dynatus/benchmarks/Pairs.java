package io.dynatus.benchmarks;

import java.util.Arrays;
import java.util.function.DoubleSupplier;

/**
 * By how many percent one time exceeds another: the geometric mean over pairs of runs, with its 95% confidence interval.
 *
 * @param baseline the mean of the other time
 */
record Pairs(double percent, double low, double high, double baseline) {
    private static final int COUNT = 30;

    /** Student's t for that many. */
    private static final double T = 2.045;

    /** The two take turns at going first, so that a machine that speeds up or slows down favours neither. */
    static Pairs of(DoubleSupplier measured, DoubleSupplier other) {
        double[] logRatios = new double[COUNT];
        double[] others = new double[COUNT];
        for (int i = 0; i < COUNT; i++) {
            double time;
            if (i % 2 == 0) {
                time = measured.getAsDouble();
                others[i] = other.getAsDouble();
            } else {
                others[i] = other.getAsDouble();
                time = measured.getAsDouble();
            }
            logRatios[i] = Math.log(time / others[i]);
        }
        double mean = Arrays.stream(logRatios).sum() / COUNT;
        double variance =
                Arrays.stream(logRatios).map(each -> Math.pow(each - mean, 2)).sum() / (COUNT - 1);
        double margin = T * Math.sqrt(variance / COUNT);
        return new Pairs(
                percentOf(mean),
                percentOf(mean - margin),
                percentOf(mean + margin),
                Arrays.stream(others).sum() / COUNT);
    }

    private static double percentOf(double logRatio) {
        return 100 * Math.expm1(logRatio);
    }
}
