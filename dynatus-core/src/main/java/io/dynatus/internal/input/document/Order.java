package io.dynatus.internal.input.document;

import java.math.BigInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Orders as people read them: runs of digits compare as numbers, so 2 comes before 10 and equals 0002. */
public final class Order {
    private static final Pattern PART = Pattern.compile("\\d+|\\D+");

    private Order() {}

    public static int compare(String a, String b) {
        Matcher left = PART.matcher(a);
        Matcher right = PART.matcher(b);
        while (true) {
            boolean moreLeft = left.find();
            boolean moreRight = right.find();
            if (!moreLeft || !moreRight) {
                return Boolean.compare(moreLeft, moreRight);
            }
            int order = left.group().matches("\\d+") && right.group().matches("\\d+")
                    ? new BigInteger(left.group()).compareTo(new BigInteger(right.group()))
                    : left.group().compareTo(right.group());
            if (order != 0) {
                return order;
            }
        }
    }
}
