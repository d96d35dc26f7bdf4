-- Version 3 adds the programs of nodes. A released script never changes.

-- The latest inventory of each node, as JSON, under the same key as its status.
create table sluice.inventories (
  node          text not null,
  directory     text not null,
  database_user text not null,
  reported      timestamptz not null,
  inventory     text not null check (octet_length(inventory) between 1 and 67108864),
  primary key (node, directory, database_user)
);

-- A node's only way to write there.
create function sluice.report_inventory(text, text, text) returns void
language sql security definer set search_path = pg_catalog, pg_temp as $$
  insert into sluice.inventories (node, directory, database_user, reported, inventory)
  values ($1, $2, session_user, now(), $3)
  on conflict (node, directory, database_user)
  do update set reported = excluded.reported, inventory = excluded.inventory
$$;
revoke all on function sluice.report_inventory from public;

insert into sluice.compatible_versions (version) values (3);
