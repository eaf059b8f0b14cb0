@echo off
rem Runs Hyna with the Java in JAVA_HOME, or else on the PATH. HYNA_OPTS adds JVM options.
setlocal
set "HYNA_JAVA=java"
if defined JAVA_HOME if exist "%JAVA_HOME%\bin\java.exe" set "HYNA_JAVA=%JAVA_HOME%\bin\java.exe"
"%HYNA_JAVA%" -XX:+UseSerialGC -XX:MaxRAMPercentage=75 -XX:MaxNewSize=48m -XX:-UsePerfData %HYNA_OPTS% -jar "%~dp0lib\hyna.jar" %*
exit /b %ERRORLEVEL%
