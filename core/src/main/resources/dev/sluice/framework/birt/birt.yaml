version: 1
description: Eclipse BIRT viewer

# Names start from the viewer's working folder: __report=Finance/a.rptdesign is /Finance/a.rptdesign.
# An absolute path is refused, unless the app's "strip" gives that folder.
base: /

# Reads two more kinds of link that the viewer writes: a design's path from the application's root,
# and the document that it has made for the caller's own session.
dialect: birt

names:
  # A colon makes a URL or a Windows drive, and later releases undo character references.
  - {parameter: __report, reject: &special [':', '&#', '<br>']}
  - {parameter: __document, suffix: .rptdocument, reject: *special}

  # The viewer writes a document when it is asked to,
  - {parameter: __document, needs: write, at: [/document]}
  # when it is given a design and the document is missing, stale or to be overwritten,
  - {parameter: __document, needs: write, when: {parameter: __report}}
  # and when the viewer's page sends new parameters by SOAP, which can also refer to them.
  - parameter: __document
    needs: write
    when: {header: Request-Type}
    unless: {xml: Operator, is: [GetPage, GetPageAll, GetToc, QueryExport, CacheParameter, GetCascadingParameter, CancelTask]}
  - {parameter: __document, needs: write, when: {xml: '@href'}}

  # A folder that is called like a servlet holds files like any other.
  - path: '/{name}'
    at: ['/frameset/*', '/run/*', '/preview/*', '/output/*', '/document/*', '/download/*', '/extract/*', '/parameter/*']

# These make the viewer take libraries from any folder, and read the names as Base64.
forbid: [__resourceFolder, __encodedPaths]

# The container serves designs and documents as plain files, so every other URL is a name.
path: /
open: [/frameset, /run, /preview, /output, /document, /download, /extract, /parameter,
       /, /index.jsp, /CancelTask.jsp, /webcontent]
