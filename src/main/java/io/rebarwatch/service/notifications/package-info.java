/**
 * Subscriptions, and the messages that they get by mail, webhook, Slack or Teams. Internal: it may
 * change in any release.
 */
@NullMarked
package io.rebarwatch.service.notifications;

import org.jspecify.annotations.NullMarked;
