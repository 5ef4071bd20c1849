@echo off
rem Runs Musubi. JAVA_HOME chooses the Java, and JAVA_OPTS passes options to it.
setlocal
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
"%java%" -version >nul 2>&1 || (echo musubi: Java 17 or later is needed 1>&2 & exit /b 2)

rem A service keeps its pauses short.
set "tuning="
if "%~1"=="serve" set "tuning=-XX:MaxGCPauseMillis=20 -XX:+UnlockExperimentalVMOptions -XX:G1MaxNewSizePercent=10 -XX:MaxTenuringThreshold=2 -XX:+ExplicitGCInvokesConcurrent"

"%java%" %tuning% %JAVA_OPTS% -jar "%~dp0..\lib\musubi.jar" %*
exit /b %errorlevel%
