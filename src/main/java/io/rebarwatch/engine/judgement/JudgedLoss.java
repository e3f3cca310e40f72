package io.rebarwatch.engine.judgement;

import org.jspecify.annotations.Nullable;

/**
 * The steel losses by which a member is judged and ranked, in percent. Unlike the published
 * estimate, none of them falls when a reading gets worse.
 *
 * @param measuredPercent the highest measured loss, or what the last repair left
 * @param indicatedPercent the highest loss that the steel, face and current lines give
 * @param assumedPercent what age and exposure alone would give in ten years; it only breaks ties
 * @param stirrupPercent the highest measured loss of the stirrups, if there is one
 * @param pitDepthMm the deepest measured pit, if there is one
 */
public record JudgedLoss(
    double measuredPercent,
    double indicatedPercent,
    double assumedPercent,
    @Nullable Double stirrupPercent,
    @Nullable Double pitDepthMm) {}
