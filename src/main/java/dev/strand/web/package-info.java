/**
 * The HTTP API, a package for each feature. Controllers bind, call a service and shape the reply, and no more.
 *
 * <p>The annotations that describe a route also bind it: a record marked {@code @ParameterObject} is the query string,
 * and one marked with Swagger's {@code @RequestBody} is the JSON body. So the OpenAPI document cannot drift.
 */
@NullMarked
package dev.strand.web;

import org.jspecify.annotations.NullMarked;
