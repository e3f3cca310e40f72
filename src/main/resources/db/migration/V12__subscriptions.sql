-- The measurement that an alert is about, now, when it was acknowledged, and when people were
-- last told of it. Null until the next assessment.
alter table alert add measured double precision, add acknowledged_measured double precision,
  add reported_measured double precision;

create table subscription (
  key           bigint generated always as identity primary key,
  id            text collate "C" not null unique,
  definition    text not null,           -- JSON, with the whole url
  secret        text,                    -- signs a webhook's messages
  changed_by    text,
  changed_at    timestamptz not null,
  version       bigint not null default 1, -- rises with whatever its page shows
  halted_at     timestamptz,             -- since when it is paused or stopped
  stopped       boolean not null default false,
  failing_since timestamptz,
  last_error    text,
  last_error_at timestamptz,
  grouped_at    timestamptz,             -- when changes last became a message
  urgent_at     timestamptz,             -- the same, for a message with a new critical alert
  tested_at     timestamptz,
  digest_at     timestamptz              -- when the next digest is due; null without one
);

-- Changes that have yet to be matched against the subscriptions.
create table alert_feed (
  key      bigint generated always as identity primary key,
  alert_id uuid not null,
  version  bigint not null,
  routine  boolean not null,
  grown    boolean not null default false -- no change, but its measurement has grown by half
);

-- The active alerts whose raising a subscription was given. It gets all their later changes.
create table followed_alert (
  alert_id         uuid not null,
  subscription_key bigint not null references subscription on delete cascade,
  primary key (alert_id, subscription_key)
);
create index followed_by_subscription on followed_alert (subscription_key);

-- Changes that wait for a subscription's next message.
create table waiting_change (
  subscription_key bigint not null references subscription on delete cascade,
  key              bigint generated always as identity,
  alert_id         uuid not null,
  version          bigint not null,
  opens            boolean not null, -- the first that the subscription hears of this alert
  worse            boolean not null,
  grown            boolean not null,
  urgent           boolean not null,
  due_at           timestamptz not null,
  primary key (subscription_key, key)
);
create index waiting_by_time on waiting_change (subscription_key, urgent, due_at);

-- One message. Its id and content stay the same through all attempts.
create table delivery (
  key              bigint generated always as identity primary key,
  id               uuid not null default gen_random_uuid(),
  subscription_key bigint not null references subscription on delete cascade,
  content          text not null check (content in ('alerts', 'digest', 'test')),
  alerts           integer not null,
  alert_ids        uuid[],   -- a webhook's changes, which are read from alert_history
  versions         bigint[],
  notice           text,     -- JSON: what any other message says
  created_at       timestamptz not null default now(),
  attempts         integer not null default 0,
  next_at          timestamptz default now(), -- null once no further attempt will be made
  reached          text[] not null default '{}', -- the addresses that have had a mail
  sent_at          timestamptz,
  error            text
);
create index delivery_by_subscription on delivery (subscription_key, key);
create index delivery_open on delivery (subscription_key, key) where next_at is not null;
