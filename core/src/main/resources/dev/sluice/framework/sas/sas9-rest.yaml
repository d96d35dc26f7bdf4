version: 1
description: SAS 9 BI Web Services (/SASBIWS), by its XML and JSON endpoints

path: /rest/storedProcesses
names:
  - {path: '/json/storedProcesses/{name}'}
  # One part of the output, such as /dataTargets/_WEBOUT, may follow the program. That lies
  # beneath the program's own rules, unless the program's type stands in between.
  - {path: '/rest/storedProcesses/{name}(StoredProcess)/*'}
  - {path: '/json/storedProcesses/{name}(StoredProcess)/*'}

# SOAP calls and generated services do not show which program they run.
unnamed: refuse

dialect: sas
case: insensitive
identity: application
