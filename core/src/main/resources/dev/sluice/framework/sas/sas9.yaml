version: 1
description: SAS 9 Stored Process Web Application (/SASStoredProcess)

parameters: [_program, _report]
opaque: [_reportid, _job]

# SBIP://METASERVER/A/b, SBIP://Foundation/A/b and /A/b(StoredProcess) all name /A/b.
dialect: sas
# _program=replay with a _sessionid fetches earlier output.
sas-replay: true

case: insensitive
identity: application
denial: sas
