@echo off
rem Runs casemap on Windows. It needs Java 17 or later.
setlocal
set "CASEMAP_JAVA=java"
if defined JAVA_HOME set "CASEMAP_JAVA=%JAVA_HOME%\bin\java"
"%CASEMAP_JAVA%" -jar "%~dp0casemap.jar" %*
exit /b %ERRORLEVEL%
