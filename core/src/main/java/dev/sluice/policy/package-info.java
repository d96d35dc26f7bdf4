/**
 * The rules as a policy states them: apps, people, folders and what the agent protects. They know
 * nothing of storage. Depends on {@code name} and {@code yaml}.
 */
@NullMarked
package dev.sluice.policy;

import org.jspecify.annotations.NullMarked;
