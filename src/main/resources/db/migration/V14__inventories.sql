-- What lists, searches and the map need of a definition, so that they need not read 100,000 of them.
alter table structure
  add reference   text collate "C", -- the owner's own id, with each run of spaces as one space
  add search_text text collate "C", -- name, id, reference and tags, with ASCII letters in lower case
  add latitude    double precision,
  add longitude   double precision;

update structure s
set search_text = lower(concat_ws(' ', s.name, s.id, r.tags) collate "C"),
    latitude = (r.definition::json #>> '{location,latitude}')::double precision,
    longitude = (r.definition::json #>> '{location,longitude}')::double precision
from structure_revision r where (r.structure_key, r.revision) = (s.key, s.revision);

create index structure_by_reference on structure (reference) where reference is not null;
create index structure_by_lower_id on structure (lower(id));
create index structure_without_members on structure (built_on, key) where member_ids = '{}';

create or replace view structure_view as
select s.key, s.id, s.revision, s.name, s.built_on, s.member_ids, s.archived_at, s.has_parked,
  r.tags, r.target_beta, s.reference, s.search_text, s.latitude, s.longitude
from structure s
  left join structure_revision r on r.structure_key = s.key and r.revision = s.revision;

alter table import
  add refusals text,                             -- JSON: the first 1,000, until they are dismissed
  add shared   bigint not null default 0,        -- events that its withdrawal left to other imports
  add shared_with uuid[] not null default '{}';
