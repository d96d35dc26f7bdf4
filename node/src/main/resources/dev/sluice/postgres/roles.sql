-- Run on every setup. Roles belong to the cluster, so another database may have made them.

do $$
declare
  role text;
begin
  foreach role in array array['sluice_auditor', 'sluice_node', 'sluice_publisher'] loop
    if not exists (select from pg_roles where rolname = role) then
      execute format('create role %I nologin', role);
    end if;
  end loop;
end $$;

grant usage on schema sluice to sluice_auditor, sluice_node, sluice_publisher;
grant select on all tables in schema sluice to sluice_auditor, sluice_node;

grant insert (id, journal, number, node, directory, begun) on sluice.files to sluice_node;
grant insert on sluice.records to sluice_node;

-- Not for nodes: one that is taken over must not rewrite the rules of the others.
grant select on sluice.versions, sluice.revisions to sluice_publisher;
grant insert (number, author, message, restores, hash, content)
  on sluice.revisions to sluice_publisher;

-- A node reports for itself alone, and only through these functions.
grant execute on function sluice.report_status, sluice.report_inventory to sluice_node;

-- Whoever pushes rules must see that they arrive, and may take a node that is gone off the list.
grant select on sluice.compatible_versions, sluice.fleet to sluice_publisher;
grant select (node), update (forgotten) on sluice.nodes to sluice_publisher;
