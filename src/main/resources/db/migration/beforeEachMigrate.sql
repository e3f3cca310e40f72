-- Flyway runs this in each migration's transaction. Replicas that still serve begin their writes at
-- these two tables, so they wait here, holding nothing that the migration could deadlock on.
do $$ begin
  if to_regclass('assessment_claim') is not null then
    lock table structure in share mode;
    lock table assessment_claim in exclusive mode;
  end if;
end $$;
