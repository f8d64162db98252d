package fe2.solver.balance;

import fe2.model.conditions.Condition;

/**
 * One condition on its surface.
 *
 * @param total where its flow stands among the running totals
 */
record AppliedCondition(Condition condition, Discretization.Surface surface, int field, int total) {}
