-- Every finished work plan. One without a name is deleted after a day.
create table plan (
  key     bigint generated always as identity primary key,
  id      uuid not null unique,
  name    text,
  made_at timestamptz not null,
  made_by text,
  summary text not null, -- JSON: its request and its totals
  basis   text not null, -- JSON: for each structure planned, a mark of its definition and events
  result  text not null
);
