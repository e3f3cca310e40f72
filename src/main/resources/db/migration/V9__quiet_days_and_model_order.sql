-- The last day on which only the assessment's date changes, unless an event or a definition comes.
alter table assessment add column quiet_until date;

-- A row also stands for the versions that follow it on such days. `repeats` has the time of each, in
-- milliseconds since 1970, and `day` is then the day of the last. Once a newer row follows, the
-- document moves to `packed`, in the zlib format.
alter table assessment_history
  add column repeats bigint[] not null default '{}',
  add column packed bytea,
  alter column document drop not null;

-- These values are large and short-lived, and lz4 takes a fraction of the default method's time.
do $$ begin
  alter table assessment alter column members set compression lz4;
  alter table assessment_history alter column document set compression lz4;
  alter table outbox alter column payload set compression lz4;
exception when feature_not_supported then null;
end $$;

-- While an old and a new replica run side by side, the old one must not undo the new one's alerts.
create function refuse_earlier_model() returns trigger language plpgsql as $$
begin
  raise exception 'A replica with model version % may not replace an assessment of version %. Stop the old replicas.',
    new.model_version, old.model_version;
end $$;

create trigger earlier_model before update of model_version on assessment
  for each row when (new.model_version < old.model_version) execute function refuse_earlier_model();
