version: 1

apps:
  /reports:
    parameters: [report]
    roots: [/Finance]
  /SASStoredProcess:
    profile: sas9
    roots: [/Products/Forecasting]
    permissions-table: permissionsTable
  /shop: {profile: handlers, mode: observe}

roles: [staff, admin]

groups:
  Admins: [user:ada]
  Planners: [user:ann]
  Forecast Users: [Planners, user:bob]

templates:
  Hide:
    read: {deny: [PUBLIC], grant: [Admins]}

folders:
  /Finance/planning:
    read: {grant: [Planners]}
  /Finance/payroll:
    read: {grant: [Admins]}
  /Products/Forecasting:
    templates: [Hide]
    read: {grant: [Forecast Users]}
  /Products/Forecasting/reporting:
    read: {grant: [Forecast Users]}
  /Products/Forecasting/planning:
    templates: [Hide]
    read: {grant: [Planners]}
  /Products/Forecasting/admin:
    templates: [Hide]

audit:
  directory: journal
  sinks: []
