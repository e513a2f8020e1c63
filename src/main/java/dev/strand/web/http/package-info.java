/** What all routes share: keys, strict binding, problem replies, the container's set-up and the OpenAPI document. */
@NullMarked
package dev.strand.web.http;

import org.jspecify.annotations.NullMarked;
