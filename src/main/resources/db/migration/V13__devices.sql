-- One sender of devices' messages. The table `source` is something else: a series of events.
create table device_source (
  key        bigint generated always as identity primary key,
  id         text collate "C" not null unique,
  definition text not null,
  token_hash text not null,
  changed_by text,
  changed_at timestamptz not null
);

-- A row outlives its device's removal, so that no revision number is used twice. Whoever stores or
-- withdraws a device's readings holds this row's lock, taken in the order of `key`, before any
-- source's or structure's.
create table device (
  key            bigint generated always as identity primary key,
  lower_id       text collate "C" not null unique,
  id             text not null,
  source_key     bigint references device_source, -- null once it is removed
  revision       integer not null default 0,
  structure      text,                            -- of its first channel, for sorting a backlog
  newest_at      bigint,                          -- no row of device_reading has a later `at`
  messages       bigint not null default 0,
  readings       bigint not null default 0,
  repeats        bigint not null default 0,
  without_value  bigint not null default 0,
  out_of_range   bigint not null default 0,
  outside_period bigint not null default 0,
  wrong_clock    bigint not null default 0,
  refused        bigint not null default 0,
  heard_at       timestamptz,
  last_message   text,
  problem        text,
  problem_at     timestamptz
) with (fillfactor = 50);
create index device_by_source on device (source_key);

create table device_revision (
  device_key bigint not null references device,
  revision   integer not null,
  definition text not null,
  changed_by text,
  changed_at timestamptz not null default now(),
  primary key (device_key, revision)
);

-- Every value that has become an event, whichever member it went to. It tells repeats from new
-- readings, and lets a corrected channel read the raw values again.
create table device_reading (
  series      bigint not null, -- a hash of the device's id and the field
  at          bigint not null, -- the time as the message wrote it, in microseconds since 1970
  content     bigint not null, -- a hash
  measured_at timestamptz not null,
  raw         double precision not null,
  revision    integer,         -- of the device, when the event was made; null if it cannot be withdrawn
  simulated   boolean not null,
  second_row  boolean not null, -- a reading with a wrong clock is also entered at its arrival
  primary key (series, at, content)
);

-- Messages of devices that were not defined when they came. Each is read again when its device or
-- source changes. One that has given a reading is deleted after a week.
create table waiting_message (
  key         bigint generated always as identity primary key,
  source_key  bigint not null references device_source on delete cascade,
  lower_id    text collate "C" not null,
  id          text not null,
  hash        text not null,
  bytes       integer not null,
  has_data    boolean not null,
  arrived_at  timestamptz not null,
  due         boolean not null default true,
  read_before boolean not null default false,
  used_at     timestamptz,
  message     text not null,
  unique (source_key, lower_id, hash)
);

-- The replica that holds each MQTT connection, and how that connection is.
create table mqtt_connection (
  name       text primary key,
  holder     uuid not null,
  held_until timestamptz not null,
  connected  boolean not null default false,
  problem    text,
  problem_at timestamptz,
  connected_before boolean not null default false
);
