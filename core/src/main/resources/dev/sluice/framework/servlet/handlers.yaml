version: 1
description: An ordinary application, by the servlet, page or method that a request is resolved to

# No URL is judged. A name is the route as the application declares it, and then the Java method,
# as in /orders/{id}/delete(). "open" lists programs, and the app needs no roots.
handlers: true

# The container's login counts, and so does one in the application's own filters.
identity: application
