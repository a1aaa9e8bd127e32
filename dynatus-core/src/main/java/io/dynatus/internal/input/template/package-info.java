/** Fills in placeholders, CloudFormation's functions and the variables of the Serverless Framework. */
@NullMarked
package io.dynatus.internal.input.template;

import org.jspecify.annotations.NullMarked;
