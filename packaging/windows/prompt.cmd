@echo off
rem Opens a command prompt that knows the command "mailid".
setlocal DisableDelayedExpansion
title mailid
cls

if not exist "%~dp0mailid.exe" goto not_extracted

set "PATH=%~dp0;%PATH%"
cd /d "%USERPROFILE%"
rem So that the same settings count as on the page.
if exist "%~dp0mailid.toml" pushd "%~dp0"
echo Probeer, essayez, try:
echo   mailid --help
echo   mailid sample try
cmd /k
exit /b

:not_extracted
echo mailid.exe ontbreekt. Pak eerst het hele ZIP-bestand uit: rechtsklik erop, Alles uitpakken.
echo mailid.exe manque. Extrayez d'abord tout le fichier ZIP : clic droit, Extraire tout.
echo mailid.exe is missing. Extract the whole ZIP file first: right-click it, Extract All.
pause
exit /b 2
