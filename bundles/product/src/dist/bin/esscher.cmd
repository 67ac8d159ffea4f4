@echo off
rem Runs Esscher. ESSCHER_OPTS holds further options for Java, such as -Xmx4g.
setlocal
set "ESSCHER_HOME=%~dp0.."
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"

"%JAVA%" -version 2>&1 | findstr /r /c:"version .1[7-9]" /c:"version .[2-9][0-9]" >nul
if errorlevel 1 (
  echo esscher: Java 17 or later was not found. Install it, or point JAVA_HOME at it. 1>&2
  exit /b 2
)

"%JAVA%" -XX:-UsePerfData -XX:+UseSerialGC -Xmn64m "-Desscher.home=%ESSCHER_HOME%" %ESSCHER_OPTS% -cp "%ESSCHER_HOME%\lib\*" org.esscher.cli.Main %*
exit /b %ERRORLEVEL%
