@echo off
rem Opens mailid's page in the browser. Arguments go to "mailid ui".
setlocal DisableDelayedExpansion
title mailid
rem Started from a network share, Windows has just complained of the path. That does no harm.
cls

rem Explorer runs a file inside a ZIP from a temporary copy, without the others.
if not exist "%~dp0mailid.exe" goto not_extracted

rem A share cannot be the current folder, so settings beside this file are named.
if exist "%~dp0mailid.toml" goto with_settings
"%~dp0mailid.exe" ui %*
goto ended

:with_settings
"%~dp0mailid.exe" ui --config "%~dp0mailid.toml" %*

:ended
set code=%errorlevel%
if "%code%"=="0" exit /b 0
echo.
echo mailid is gestopt door een fout.
echo Une erreur a interrompu mailid.
echo mailid stopped on an error.
pause
exit /b %code%

:not_extracted
echo mailid.exe ontbreekt. Pak eerst het hele ZIP-bestand uit: rechtsklik erop, Alles uitpakken.
echo mailid.exe manque. Extrayez d'abord tout le fichier ZIP : clic droit, Extraire tout.
echo mailid.exe is missing. Extract the whole ZIP file first: right-click it, Extract All.
pause
exit /b 2
