the error page
