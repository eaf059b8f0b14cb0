@echo off
rem Runs Hyna.
rem   JAVA_HOME   the Java to use, 17 or later; otherwise the one on the PATH
rem   HYNA_OPTS   further JVM options, such as -Xmx2g
rem A path may hold any sign, so each stays in quotes and outside blocks in parentheses.
setlocal EnableExtensions DisableDelayedExpansion

set "HYNA_JAR=%~dp0lib\hyna.jar"
if not exist "%HYNA_JAR%" goto no_jar

if not defined JAVA_HOME goto search
set "HYNA_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if exist "%HYNA_JAVA%" goto probe

rem A bare name would be looked for in the current folder first.
:search
set "HYNA_JAVA="
for %%j in (java.exe) do set "HYNA_JAVA=%%~$PATH:j"
if not defined HYNA_JAVA goto no_java

rem A Java that cannot start exits with 1, which must mean "violated". So it is tried first: with
rem the serial collector, and then without, since the user's options may have picked another.
:probe
set "HYNA_USUAL=-XX:MaxRAMPercentage=75 -XX:-UsePerfData -XX:+DisplayVMOutputToStderr"
set "HYNA_USUAL=%HYNA_USUAL% -XX:Tier4InvocationThreshold=250000 -XX:Tier4MinInvocationThreshold=30000 -XX:Tier4CompileThreshold=750000 -XX:Tier4BackEdgeThreshold=800000"
set "HYNA_COLLECTOR=-XX:+UseSerialGC -XX:MaxNewSize=48m"
"%HYNA_JAVA%" %HYNA_USUAL% %HYNA_COLLECTOR% %HYNA_OPTS% --dry-run -jar "%HYNA_JAR%" <nul >nul 2>nul
if %ERRORLEVEL% equ 0 goto run
set "HYNA_COLLECTOR="
"%HYNA_JAVA%" %HYNA_USUAL% %HYNA_OPTS% --dry-run -jar "%HYNA_JAR%" <nul >&2
if %ERRORLEVEL% neq 0 goto no_start

:run
"%HYNA_JAVA%" %HYNA_USUAL% %HYNA_COLLECTOR% %HYNA_OPTS% -jar "%HYNA_JAR%" %*
exit /b %ERRORLEVEL%

:no_jar
>&2 echo hyna: "%HYNA_JAR%" is missing; put the folder of this script on the PATH rather than copying it
exit /b 70

:no_java
>&2 echo hyna: Java 17 or later is needed: set JAVA_HOME or the PATH
exit /b 70

:no_start
>&2 echo hyna: "%HYNA_JAVA%" cannot start Hyna, which needs Java 17 or later and valid HYNA_OPTS
exit /b 70
