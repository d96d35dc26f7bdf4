-- Version 1 of Sluice's tables. A released script never changes; a later version adds its own.

create schema if not exists sluice;

create table sluice.versions (
  version integer primary key,
  applied timestamptz not null default now()
);

-- A row for each journal file. "id" is that of the file's first record: a journal that was
-- rolled back reuses numbers, and both of its histories must fit.
create table sluice.files (
  file      bigint generated always as identity primary key,
  id        text not null unique,
  journal   text not null,
  number    bigint not null,
  node      text not null,
  directory text not null,
  begun     timestamptz not null,
  retired   boolean not null default false
);
create index on sluice.files (journal, number);

-- "line" is the record as it was sealed. The other columns are for searching, and spell out
-- control characters. A foreign key to sluice.files would cost a look-up for every row.
create table sluice.records (
  file          bigint not null,
  seq           bigint not null,
  time          timestamptz not null,
  count         bigint not null,
  more_programs boolean not null,
  id            text collate "C" not null,
  node          text not null,
  event         text not null,
  outcome       text,
  reason        text,
  app           text,
  user_name     text,
  user_key      text collate "C",
  program       text collate "C",
  client        text,
  line          text not null,
  primary key (file, seq)
);
create index on sluice.records (time);
create index on sluice.records (id);
create index on sluice.records (user_key);
-- A whole name can be larger than an index entry may be.
create index on sluice.records (left(program, 256));
create index on sluice.records (time) where more_programs;

create table sluice.revisions (
  number        bigint primary key,
  created       timestamptz not null default now(),
  author        text not null,
  database_user text not null default session_user,
  message       text not null,
  restores      bigint references sluice.revisions,
  hash          text not null,
  content       text not null
);

create function sluice.announce_revision() returns trigger language plpgsql as $$
begin
  notify sluice_revisions;
  return null;
end $$;
create trigger announce after insert on sluice.revisions
  for each statement execute procedure sluice.announce_revision();

-- Removes the records of whole files, and marks those so that no node sends them again and no
-- comparison misses them. A file holds one UTC day at most. A journal's newest file stays, since
-- its node may have more to send.
create function sluice.retire(before timestamptz) returns bigint language sql as $$
  with due as (
    update sluice.files f set retired = true
    where not f.retired
      and f.begun < before - interval '24 hours'
      and exists (select from sluice.files n where n.journal = f.journal and n.number > f.number)
    returning f.file
  ), removed as (
    delete from sluice.records r using due where r.file = due.file returning 1
  )
  select count(*) from removed
$$;
revoke all on function sluice.retire from public;

insert into sluice.versions (version) values (1);
