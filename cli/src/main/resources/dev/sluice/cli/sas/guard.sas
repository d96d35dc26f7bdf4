/* Written by sluice sas init-program. Make it again whenever the roots change.

   Set this file as the Initialization program on the Request tab of the logical stored process
   server, and restart that. Use SAS 9.4M6 or later: on 9.4M3, a cancelled request can hang it.
   It has not been run on SAS itself by its authors: try it on a test server first.

   The name of the program is read with SYMGET, and is never resolved as code. */

%macro sluice_guard;
  /* Stays 0 if the step below fails for any reason. */
  %local sluice_permitted;
  %let sluice_permitted = 0;

  data _null_;
    length name root $ 32767;
    if not symexist('_PROGRAM') then stop;
    name = symget('_PROGRAM');

    /* Fetches earlier output, and runs nothing. */
    if lowcase(name) = 'replay' and symexist('_SESSIONID') then do;
      if symget('_SESSIONID') ne ' ' then call symputx('sluice_permitted', '1', 'L');
      stop;
    end;

    name = prxchange('s#^SBIP://(METASERVER|Foundation)/#/#i', 1, trim(name));
    name = prxchange('s#(\(StoredProcess\))+$##i', 1, trim(name));
    if klength(name) > 2048 then stop;

    /* With a slash after both the name and the root, only whole folder names match. */
    name = trim(name) || '/';
    if prxmatch('m#//|/\.\.?/|/ | /|[\x00-\x1F\x7F]|%(25)*(2e|2f|5c)#i', trim(name)) then stop;
    if kindex(name, '\') then stop;

@ROOTS@
    stop;

  /* In both cases, since a few other letters turn into ASCII ones in one of them. */
  compare:
    if index(kupcase(trim(name)), trim(kupcase(trim(root)))) = 1
      and index(klowcase(trim(name)), trim(klowcase(trim(root)))) = 1
      then call symputx('sluice_permitted', '1', 'L');
    return;
  run;

  %if &sluice_permitted ne 1 %then %do;
@REFUSAL@
  %end;
%mend sluice_guard;

%sluice_guard
