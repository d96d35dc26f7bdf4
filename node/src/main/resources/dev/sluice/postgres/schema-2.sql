-- Version 2 adds the status of nodes. A released script never changes.

-- A node refuses a database in which sluice.versions has a number that it does not know. So a
-- version that only adds, and that earlier nodes can ignore, is noted here instead.
create table sluice.compatible_versions (
  version integer primary key,
  applied timestamptz not null default now()
);

-- The latest status of each node, as JSON. The user is part of the key, so that a node with a
-- user of its own cannot be spoken for by another.
create table sluice.nodes (
  node          text not null,
  directory     text not null,
  database_user text not null,
  reported      timestamptz not null,
  forgotten     boolean not null default false,
  status        text not null check (octet_length(status) between 1 and 16777216),
  primary key (node, directory, database_user)
);

-- A node's only way to write there. The time is the database's, so no node's clock matters.
create function sluice.report_status(text, text, text) returns void
language sql security definer set search_path = pg_catalog, pg_temp as $$
  insert into sluice.nodes (node, directory, database_user, reported, status)
  values ($1, $2, session_user, now(), $3)
  on conflict (node, directory, database_user)
  do update set reported = excluded.reported, status = excluded.status, forgotten = false
$$;
revoke all on function sluice.report_status from public;

-- Every node, with those of earlier releases, which send records and no status. A running node
-- begins a file each day, and ends its last with a "stop" record.
create view sluice.fleet as
select node, directory, database_user, reported, status from sluice.nodes where not forgotten
union all
select f.node, f.directory, '', last.time, ''
from (
  select distinct on (node, directory) node, directory, file from sluice.files
  where begun > now() - interval '48 hours'
  order by node, directory, begun desc, number desc
) f
cross join lateral (
  select time, event from sluice.records r where r.file = f.file order by seq desc limit 1
) last
where last.event <> 'stop'
  and not exists (select from sluice.nodes n where n.node = f.node and n.directory = f.directory);

insert into sluice.compatible_versions (version) values (2);
