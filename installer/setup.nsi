; Built by "python -m installer", which defines RUNTIME, OUTPUT, WORDING, VERSION and perhaps FAST.
; This script moves files and makes the Start-menu entries. Excel is set up by Python: see installer_steps.py.

Target amd64-unicode
!ifdef FAST
    SetCompress off
!else
    SetCompressor /SOLID lzma
    SetCompressorDictSize 64
!endif
RequestExecutionLevel user
ManifestDPIAware true
ManifestSupportedOS all
AllowSkipFiles off

!include MUI2.nsh
!include FileFunc.nsh
!include LogicLib.nsh
!include WinVer.nsh

!define PROGRAMS_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall"
!define UNINSTALL_KEY "${PROGRAMS_KEY}\xl-tsa"
!define SETTINGS_KEY "Software\VB and VBA Program Settings\xl-tsa\settings"
!define MENU "$SMPROGRAMS\xl-tsa"
!define TEMPLATE "$DOCUMENTS\xl-tsa\workbook_template.xlsm"
!define LOG "$TEMP\xl-tsa-setup.log"
!define CURRENT "$INSTDIR\runtime"
!define INCOMING "$INSTDIR\runtime.new"
!define PREVIOUS "$INSTDIR\runtime.old"
!define UNINSTALLER "$INSTDIR\uninstall-xl-tsa.exe"
!define STEP "-E -P -m xl_tsa.cli.installer_steps"

; Exit codes. NSIS itself uses 1 and 2, for a cancelled run and for files that cannot be unpacked.
!define EXCEL_IS_OPEN 3
!define FAILED 4

Name "xl-tsa"
OutFile "${OUTPUT}"
BrandingText "xl-tsa ${VERSION}"
InstallDir "$LOCALAPPDATA\Programs\xl-tsa"
InstallDirRegKey HKCU "${UNINSTALL_KEY}" InstallLocation

Var Sentence
Var Status

!define MUI_LANGDLL_ALLLANGUAGES
!define MUI_LANGDLL_WINDOWTITLE "xl-tsa"
!define MUI_LANGDLL_INFO "Language / Langue / اللغة"
!define MUI_DIRECTORYPAGE_TEXT_TOP "$(welcome)"
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!define MUI_FINISHPAGE_TEXT "$Sentence"
!define MUI_FINISHPAGE_TEXT_LARGE
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English
!insertmacro MUI_LANGUAGE French
!insertmacro MUI_LANGUAGE Arabic
!insertmacro MUI_RESERVEFILE_LANGDLL
!include "${WORDING}"

!macro Tell icon sentence
    ${If} $(^RTL) == 1
        MessageBox MB_OK|${icon}|MB_RTLREADING|MB_RIGHT "${sentence}" /SD IDOK
    ${Else}
        MessageBox MB_OK|${icon} "${sentence}" /SD IDOK
    ${EndIf}
!macroend

; A silent run has nobody to show a sentence to, so it is also left in a file.
!macro Stop code sentence
    FileOpen $0 "${LOG}" w
    FileWriteUTF16LE /BOM $0 "${sentence}"
    FileClose $0
    !insertmacro Tell MB_ICONSTOP "${sentence}"
    SetErrorLevel ${code}
    Quit
!macroend

; /LANG=, else the installed language, else that of Windows. $1 is empty unless /LANG= was given.
!macro ChooseLanguage
    ${GetParameters} $0
    ${GetOptions} $0 "/LANG=" $1
    StrCpy $2 $1
    ${If} $2 == ""
        ReadRegStr $2 HKCU "${SETTINGS_KEY}" language
    ${EndIf}
    ${If} $2 == "en"
        StrCpy $LANGUAGE ${LANG_ENGLISH}
    ${ElseIf} $2 == "fr"
        StrCpy $LANGUAGE ${LANG_FRENCH}
    ${ElseIf} $2 == "ar"
        StrCpy $LANGUAGE ${LANG_ARABIC}
    ${ElseIf} $1 != ""
        !insertmacro Stop ${FAILED} "$(unknown_language)"
    ${EndIf}
!macroend

!macro RequireExcelClosed
    FindWindow $0 "XLMAIN"
    ${If} $0 <> 0
        !insertmacro Stop ${EXCEL_IS_OPEN} "$(excel_open)"
    ${EndIf}
    ; Windows lets nobody write to a library that is loaded.
    ${If} ${FileExists} "${CURRENT}\python311.dll"
        ClearErrors
        FileOpen $0 "${CURRENT}\python311.dll" a
        ${If} ${Errors}
            !insertmacro Stop ${EXCEL_IS_OPEN} "$(in_use)"
        ${EndIf}
        FileClose $0
    ${EndIf}
!macroend

; Sets $Status to 0 on success, and $Sentence to what Python said, if it could say anything.
!macro RunStep name
    InitPluginsDir
    nsExec::Exec '"${CURRENT}\python.exe" ${STEP} ${name} $(code) "$PLUGINSDIR\said.txt"'
    Pop $Status
    StrCpy $Sentence ""
    ClearErrors
    FileOpen $0 "$PLUGINSDIR\said.txt" r
    ${DoUntil} ${Errors}
        FileReadUTF16LE $0 $1
        StrCpy $Sentence "$Sentence$1"
    ${Loop}
    FileClose $0
!macroend

; An antivirus holds new files for a moment while it scans them. Renames only if $Status is 0, and sets it.
!macro Move from to
    ${If} $Status == 0
        StrCpy $Status ${FAILED}
        ${For} $0 1 20
            ClearErrors
            Rename "${from}" "${to}"
            ${IfNot} ${Errors}
                StrCpy $Status 0
                ${Break}
            ${EndIf}
            Sleep 500
        ${Next}
    ${EndIf}
!macroend

Function .onInit
    !insertmacro ChooseLanguage
    ${If} $1 == ""
        !insertmacro MUI_LANGDLL_DISPLAY
    ${EndIf}
FunctionEnd

Function un.onInit
    !insertmacro ChooseLanguage
FunctionEnd

; Puts back the earlier runtime, or after a first attempt leaves nothing.
Function TakeBack
    SetOutPath "$TEMP"
    RMDir /r "${INCOMING}"
    ${IfNot} ${FileExists} "${CURRENT}\*.*"
    ${AndIf} ${FileExists} "${PREVIOUS}\*.*"
        StrCpy $Status 0
        !insertmacro Move "${PREVIOUS}" "${CURRENT}"
    ${EndIf}
    ${IfNot} ${FileExists} "${CURRENT}*"
        Delete "${UNINSTALLER}"
        RMDir "$INSTDIR"
        RMDir "$LOCALAPPDATA\Programs"
    ${EndIf}
FunctionEnd

Function .onInstFailed
    Call TakeBack
FunctionEnd

Section
    ${IfNot} ${AtLeastWin10}
        !insertmacro Stop ${FAILED} "$(old_windows)"
    ${EndIf}
    !insertmacro RequireExcelClosed
    ReadRegStr $1 HKCU "${UNINSTALL_KEY}" InstallLocation
    ${If} $1 != $INSTDIR
    ${AndIf} ${FileExists} "$1\uninstall-xl-tsa.exe"
        !insertmacro Stop ${FAILED} "$(installed_elsewhere)$\n$1"
    ${EndIf}
    ; Folders in here get deleted, so it must be ours.
    ${DirState} "$INSTDIR" $1
    ${If} $1 == 1
    ${AndIfNot} ${FileExists} "${UNINSTALLER}"
        !insertmacro Stop ${FAILED} "$(folder_taken)$\n$INSTDIR"
    ${EndIf}

    ; Said before WriteUninstaller, which stands still while it decompresses the whole archive.
    DetailPrint "$(unpacking)"
    SetDetailsPrint none

    ; An earlier run may have been cut short.
    Call TakeBack
    ${If} ${FileExists} "${CURRENT}\*.*"
        RMDir /r "${PREVIOUS}"
    ${EndIf}

    ClearErrors
    CreateDirectory "$INSTDIR"
    WriteUninstaller "${UNINSTALLER}"
    ${If} ${Errors}
        Call TakeBack
        !insertmacro Stop ${FAILED} "$(cannot_write)$\n$INSTDIR"
    ${EndIf}
    SetOutPath "${INCOMING}"
    File /r "${RUNTIME}/*"
    StrCpy $Status 0
    ${If} ${Errors}
        StrCpy $Status ${FAILED}
    ${EndIf}
    SetOutPath "$TEMP"
    ${If} ${FileExists} "${CURRENT}\*.*"
        !insertmacro Move "${CURRENT}" "${PREVIOUS}"
    ${EndIf}
    !insertmacro Move "${INCOMING}" "${CURRENT}"
    ${If} $Status != 0
        Call TakeBack
        !insertmacro Stop ${FAILED} "$(cannot_write)$\n$INSTDIR"
    ${EndIf}

    SetDetailsPrint both
    DetailPrint "$(setting_up)"
    SetDetailsPrint none
    !insertmacro RunStep install
    ${If} $Status != 0
        StrCpy $Status 0
        !insertmacro Move "${CURRENT}" "${INCOMING}"
        Call TakeBack
        ${If} $Sentence == ""
            StrCpy $Sentence "$(python_failed)"
        ${EndIf}
        !insertmacro Stop ${FAILED} "$Sentence"
    ${EndIf}
    RMDir /r "${PREVIOUS}"
    Delete "${LOG}"

    ; The entries of an earlier install may be in another language. They start in the current folder.
    Delete "${MENU}\*.lnk"
    CreateDirectory "${MENU}"
    SetOutPath "$DOCUMENTS"
    ${If} ${FileExists} "${TEMPLATE}"
        CreateShortcut "${MENU}\$(template_entry).lnk" "${TEMPLATE}"
    ${EndIf}
    CreateShortcut "${MENU}\$(check_entry).lnk" "${CURRENT}\python.exe" "${STEP} check"
    CreateShortcut "${MENU}\$(prompt_entry).lnk" "${CURRENT}\commands\prompt.cmd"

    WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayName "xl-tsa"
    WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayVersion "${VERSION}"
    WriteRegStr HKCU "${UNINSTALL_KEY}" Publisher "xl-tsa"
    WriteRegStr HKCU "${UNINSTALL_KEY}" InstallLocation "$INSTDIR"
    WriteRegStr HKCU "${UNINSTALL_KEY}" UninstallString '"${UNINSTALLER}"'
    WriteRegStr HKCU "${UNINSTALL_KEY}" QuietUninstallString '"${UNINSTALLER}" /S'
    WriteRegDWORD HKCU "${UNINSTALL_KEY}" NoModify 1
    WriteRegDWORD HKCU "${UNINSTALL_KEY}" NoRepair 1
    SectionGetSize 0 $0
    WriteRegDWORD HKCU "${UNINSTALL_KEY}" EstimatedSize $0
SectionEnd

Section Uninstall
    DetailPrint "$(removing)"
    SetDetailsPrint none
    SetOutPath "$TEMP"
    !insertmacro RequireExcelClosed
    !insertmacro RunStep uninstall
    ${If} $Status != 0
        ${If} $Sentence != ""
            !insertmacro Stop ${FAILED} "$Sentence"
        ${EndIf}
        ; Python is too damaged to answer, and that must not keep the add-in in Excel.
        Delete "$APPDATA\Microsoft\Excel\XLSTART\xl_tsa.xlam"
        Delete "$LOCALAPPDATA\xl-tsa\xl_tsa*.dll"
        Delete "$LOCALAPPDATA\xl-tsa\xl-tsa.log*"
        Delete "$LOCALAPPDATA\xl-tsa\installed.json"
        RMDir "$LOCALAPPDATA\xl-tsa"
        DeleteRegKey HKCU "Software\VB and VBA Program Settings\xl-tsa"
    ${EndIf}
    RMDir /r "${CURRENT}"
    RMDir /r "${PREVIOUS}"
    RMDir /r "${INCOMING}"
    ${If} ${FileExists} "${CURRENT}*"
        !insertmacro Stop ${FAILED} "$(not_all_removed)$\n$INSTDIR"
    ${EndIf}
    Delete "${UNINSTALLER}"
    RMDir "$INSTDIR"
    RMDir "$LOCALAPPDATA\Programs"
    Delete "${MENU}\*.lnk"
    RMDir "${MENU}"
    Delete "${LOG}"
    DeleteRegKey HKCU "${UNINSTALL_KEY}"
    DeleteRegKey /ifempty HKCU "${PROGRAMS_KEY}"
    SetDetailsPrint both
    ; It names the files that were kept.
    ${If} $Sentence != ""
        !insertmacro Tell MB_ICONINFORMATION "$Sentence"
    ${EndIf}
SectionEnd
