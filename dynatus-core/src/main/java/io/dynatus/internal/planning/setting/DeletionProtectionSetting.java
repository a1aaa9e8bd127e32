package io.dynatus.internal.planning.setting;

import io.dynatus.internal.planning.plan.Comparison;

/** Deletion protection. A protected table is never copied, so there is nothing to carry over. */
public final class DeletionProtectionSetting implements Setting {

    @Override
    public void compare(Comparison c) {
        Boolean wanted = c.declared.deletionProtectionEnabled();
        boolean live = Boolean.TRUE.equals(c.table.deletionProtectionEnabled());
        if (wanted != null && wanted != live) {
            c.add(c.change(
                    "deletion protection",
                    live ? "on" : "off",
                    wanted ? "on" : "off",
                    update -> update.deletionProtectionEnabled(wanted)));
        }
    }
}
