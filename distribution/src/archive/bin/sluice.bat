@echo off
rem Runs the sluice command with the Java of JAVA_HOME, or else the one on the PATH.
rem SLUICE_JAVA_OPTS holds options for that Java, such as -Xmx4g.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" %SLUICE_JAVA_OPTS% -jar "%~dp0..\lib\sluice.jar" %*
exit /b %ERRORLEVEL%
