package io.dynatus.benchmarks;

import software.amazon.awssdk.core.interceptor.Context;
import software.amazon.awssdk.core.interceptor.ExecutionAttributes;
import software.amazon.awssdk.core.interceptor.ExecutionInterceptor;
import software.amazon.awssdk.services.dynamodb.model.ScanRequest;
import software.amazon.awssdk.services.dynamodb.model.ScanResponse;
import software.amazon.awssdk.services.dynamodb.model.UpdateItemRequest;
import software.amazon.awssdk.services.dynamodb.model.UpdateItemResponse;

/** Watches a client's scans and updates of one table, so that no figure comes from the program that is measured. */
final class Traffic implements ExecutionInterceptor {
    private String table = "";
    private long firstScan;
    private long lastUpdate;
    private long lastReply;
    private long updates;
    private double units;

    synchronized void watch(String name) {
        table = name;
        firstScan = 0;
        updates = 0;
        units = 0;
    }

    @Override
    public synchronized void beforeExecution(Context.BeforeExecution call, ExecutionAttributes attributes) {
        if (firstScan == 0 && call.request() instanceof ScanRequest scan && table.equals(scan.tableName())) {
            firstScan = System.nanoTime();
            lastUpdate = firstScan;
        }
    }

    @Override
    public synchronized void afterExecution(Context.AfterExecution call, ExecutionAttributes attributes) {
        if (call.request() instanceof ScanRequest scan
                && table.equals(scan.tableName())
                && call.response() instanceof ScanResponse page) {
            units += page.consumedCapacity().capacityUnits();
            lastReply = System.nanoTime();
        } else if (call.request() instanceof UpdateItemRequest update
                && table.equals(update.tableName())
                && call.response() instanceof UpdateItemResponse answer) {
            units += answer.consumedCapacity().capacityUnits();
            updates++;
            lastUpdate = System.nanoTime();
            lastReply = lastUpdate;
        }
    }

    /** The updates, the milliseconds up to the last of them and in all, and the units a second. */
    synchronized String figures() {
        return updates + " " + (lastUpdate - firstScan) / 1e6 + " " + (lastReply - firstScan) / 1e6 + " "
                + units * 1e9 / (lastReply - firstScan);
    }
}
