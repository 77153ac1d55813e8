-- Most decisions are in neither index, so they cost little to write.
CREATE INDEX "Decision_denied_idx" ON "Decision" ("hostId", "decisionId") WHERE NOT allowed;
CREATE INDEX "Decision_resource_idx" ON "Decision" ("hostId", "resourceId", "decisionId") WHERE "resourceId" <> '';

-- The log only grows at one end and is pruned at the other, so it is vacuumed by a count of rows, not by a share of them.
ALTER TABLE "Decision" SET (
  autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 200000,
  autovacuum_vacuum_insert_scale_factor = 0, autovacuum_vacuum_insert_threshold = 200000
);
