-- Brings a restored database up to what consumers have already seen, so that every version goes on
-- from there. The two published_ tables hold the output topics, one row a message, in order.

-- A structure that was first defined after the backup stays undefined, but keeps its versions.
insert into structure (id)
select structure from published_assessment union select structure from published_alert
on conflict do nothing;

-- Nobody knows which of the changes since the backup have reached the subscriptions, so they go
-- again as one grouped message. An older backup has no subscriptions.
do $$ begin
  if to_regclass('public.alert_feed') is not null then
    insert into alert_feed (alert_id, version, routine)
    select distinct a.id, a.version, true
    from published_alert p, json_to_record(p.document::json) a(id uuid, version bigint)
    where exists (select from subscription)
      and not exists (select from alert_history h where h.alert_id = a.id and h.version = a.version)
    order by a.version, a.id;
    update alert set measured = null, acknowledged_measured = null, reported_measured = null
    from published_alert p, json_to_record(p.document::json) a(id uuid, version bigint)
    where a.id = alert.id and a.version > alert.version;
  end if;
end $$;

-- Alerts come back whole: every change, with acknowledgements and their comments.
insert into alert (id, structure_key, structure, type, member, sensor, version, change, severity,
                   active, acknowledged, value, limit_value, message, comment, acknowledged_by,
                   observed_at, changed_at)
select distinct on (a.id) a.id, s.key, s.id, upper(a.type), a.member, a.sensor, a.version,
       upper(a.change), upper(a.severity), a.active, a.acknowledged, a.value, a."limit", a.message,
       a.comment, a."acknowledgedBy", a."observedAt", a."changedAt"
from published_alert p join structure s on s.id = p.structure,
     json_to_record(p.document::json) a(
       id uuid, type text, member text, sensor text, version bigint, change text, severity text,
       active boolean, acknowledged boolean, value float8, "limit" float8, message text,
       comment text, "acknowledgedBy" text, "observedAt" timestamptz, "changedAt" timestamptz)
order by a.id, a.version desc
on conflict (id) do update set
  (version, change, severity, active, acknowledged, value, limit_value, message, comment,
   acknowledged_by, observed_at, changed_at) =
  (excluded.version, excluded.change, excluded.severity, excluded.active, excluded.acknowledged,
   excluded.value, excluded.limit_value, excluded.message, excluded.comment,
   excluded.acknowledged_by, excluded.observed_at, excluded.changed_at)
where excluded.version > alert.version;

insert into alert_history (alert_id, version, document)
select (document::json ->> 'id')::uuid, (document::json ->> 'version')::bigint, document
from published_alert
on conflict do nothing;

-- Of the assessments that the backup lacks, the last of each day that compaction has left.
create temporary table newer on commit drop as
select distinct on (s.key, day) s.key, s.id, a.*, p.document,
       (a."computedAt" at time zone 'UTC')::date as day
from published_assessment p join structure s on s.id = p.structure,
     json_to_record(p.document::json) a(
       version bigint, "computedAt" timestamptz, "asOf" date, "definitionRevision" integer, status text)
where a.version > coalesce((select version from assessment where structure_key = s.key), 0)
order by s.key, day, a.version desc;

insert into assessment_history (structure_key, version, day, changed_alert, document)
select key, version, day, false, document from newer;

-- With an empty hash, the next assessment is published whatever it says.
insert into assessment (structure_key, version, revision, model_version, as_of, content_hash, status,
                        headline, members, priority_key, priority_reason)
select distinct on (key) key, version, "definitionRevision", 0, "asOf", '', status,
       (document::jsonb - array['structure', 'members', 'conditions'])::text, '{}', '', ''
from newer
order by key, version desc
on conflict (structure_key) do update set
  (version, as_of, content_hash, status, headline) =
  (excluded.version, excluded.as_of, excluded.content_hash, excluded.status, excluded.headline);

-- These were sent long ago, and would now replace newer ones on the compacted topic.
delete from outbox where channel = 'ASSESSMENTS' and message_key in (select id from newer);

-- Nothing is assessed on half of its events: all wait for `restore --finish`, or a day at most.
update assessment_claim set retry_at = now() + interval '1 day';
insert into due (structure_key, due_at, urgency, corrected, members)
select structure_key, now(), 1, false, '{}' from assessment_claim
where not exists (select from structure where key = structure_key and member_ids = '{}');

-- For missing.sql, until the restore is finished. An archived structure has no document.
drop table if exists restore_published;
create table restore_published as
select distinct on (structure) structure, document
from published_assessment order by structure, line desc;
