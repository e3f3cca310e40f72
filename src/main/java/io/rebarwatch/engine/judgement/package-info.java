/**
 * Decides what to do about a member. Each line of evidence, such as the measured steel or the
 * corrosion rate, is judged by itself. A line may call for an action, and that "call" is a {@code
 * Reason}. The most urgent call wins, so that worse news cannot soften the advice. The rules are
 * this project's own, and their constants are assumed. Internal.
 */
@NullMarked
package io.rebarwatch.engine.judgement;

import org.jspecify.annotations.NullMarked;
