package io.dynatus.internal.run.review;

import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.tables.sync.Approval;

/** A table of a reviewed plan: its definition under its declared name, and what was approved for it. */
public record ReviewedTable(TableSpec spec, Approval approval) {}
