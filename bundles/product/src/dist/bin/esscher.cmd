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

rem The user's own choices win. Java refuses two collectors, and a file of options may name one.
set "CHOSEN=(set JAVA_TOOL_OPTIONS & set JDK_JAVA_OPTIONS & set _JAVA_OPTIONS & set ESSCHER_OPTS)"
set "COLLECTOR=-XX:+UseSerialGC -Xmn64m"
%CHOSEN% 2>nul | findstr /r "XX:.Use.*GC XX:Flags= XX:VMOptionsFile= @" >nul && set "COLLECTOR="
rem Parquet's codecs and Felix use Unsafe, of which Java 24 and later warn. Earlier ones ignore this.
set "UNSAFE=-Dsun.misc.unsafe.memory.access=allow"
%CHOSEN% 2>nul | findstr /r "sun.misc.unsafe.memory.access" >nul && set "UNSAFE="

"%JAVA%" -XX:-UsePerfData %COLLECTOR% %UNSAFE% "-Desscher.home=%ESSCHER_HOME%" %ESSCHER_OPTS% -cp "%ESSCHER_HOME%\lib\*" org.esscher.cli.Main %*
exit /b %ERRORLEVEL%
