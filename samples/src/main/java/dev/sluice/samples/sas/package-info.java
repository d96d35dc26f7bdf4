/**
 * A stand-in for SAS 9's stored process web application and its CAS login, faithful enough for h54s
 * and SASjs. It holds no SAS code. Depends on {@code samples}.
 */
@NullMarked
package dev.sluice.samples.sas;

import org.jspecify.annotations.NullMarked;
