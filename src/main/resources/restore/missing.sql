-- Once the input topics have been read again: where the database differs from the last assessment
-- that was published. Any readings that came since also make the counts differ.
with newest as (
  select s.key, s.id, s.revision, s.archived_at, p.document::jsonb
  from restore_published p join structure s on s.id = p.structure),
assessed as (
  select key, id, member from newest, jsonb_path_query(document, '$.members[*]') member),
-- A member's evidence has a count for each kind of reading: crackWidth is that of crack_width.
counts as (
  select id, evidence.count::bigint as counted,
    (select coalesce(sum(m.count), 0) from source r join summary m on m.source_key = r.key
     where (r.structure_key, r.member, r.type) =
       (a.key, a.member ->> 'id', lower(regexp_replace(kind, '[A-Z]', '_\&', 'g')))) as stored
  from assessed a, jsonb_each(member -> 'evidence') evidence(kind, count)
  where jsonb_typeof(evidence.count) = 'number'),
works as (
  select key, id, member ->> 'id' as member, 'repair' as type, member #>> '{lastRepair,time}' as done_at
  from assessed where member #>> '{lastRepair,time}' is not null
  union all
  select key, id, member ->> 'id', 'treatment', protection ->> 'from'
  from assessed, jsonb_path_query(member, '$.surveys.protections[*]') protection)
select id || ': was archived after the backup' as missing from newest
where document is null and revision > 0 and archived_at is null
union all
select id || ': was defined after the backup' from newest
where (document ->> 'definitionRevision')::integer > revision
union all
select id || case when sum(stored) = sum(counted) then ': has other readings than it was last assessed on'
  else format(': has %s %s, but was last assessed on %s', sum(stored), case sum(stored) when 1 then 'reading' else 'readings' end, sum(counted)) end
from counts group by id having bool_or(stored <> counted)
union all
select format('%s: lacks the %s of %s at %s', id, type, member, done_at) from works w
where not exists (
  select from source r join event e on e.source_key = r.key
  where (r.structure_key, r.member, r.type) = (w.key, w.member, w.type) and e.measured_at = done_at::timestamptz)
union all
select format('The source %s is not defined, and its messages on Kafka were refused. Define it and its devices, stop the service, and run `rebarwatch restore --in-place` to read them again', source)
from (select distinct substring(document from '"source":"([^"]*)"') as source from rejected_event
      where rejected_at >= (select min(began_at) from restore_input_end) and document like '{"reason":"unknown_source"%') refused
where source is not null and source not in (select id from device_source)
order by 1;
