; The installer for one user, which needs no administrator rights. packaging/installer.py compiles it, and gives it
; VERSION, FOLDER, KILOBYTES, ICON, OUTPUT and LISTS, a file with the macros EachFile, EachFolder and EachSuffix.
Unicode true
ManifestDPIAware true
RequestExecutionLevel user
SetCompressor /SOLID lzma
AllowSkipFiles off

!include LogicLib.nsh
!include MUI2.nsh
!include WinVer.nsh
!include "${LISTS}"

!define NAME "Holdings Editor"
!define WINDOW "holdings-editor-gui.exe"
!define COMMANDS "holdings-editor.exe"
!define CLASSES "Software\Classes"
!define KIND "HoldingsEditor.Records"
!define APPLICATION "${CLASSES}\Applications\${WINDOW}"
!define ENTRY "Software\Microsoft\Windows\CurrentVersion\Uninstall\HoldingsEditor"
!define OPEN '"$INSTDIR\${WINDOW}" "%1"'
!define FAILED 2

Name "${NAME}"
OutFile "${OUTPUT}"
InstallDir "$LOCALAPPDATA\Programs\${NAME}"
InstallDirRegKey HKCU "${ENTRY}" InstallLocation
BrandingText "${NAME} ${VERSION}"

!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_WELCOMEPAGE_TEXT "This installs ${NAME} ${VERSION} for you alone, and needs no administrator rights.$\n$\n\
    It takes the place of a version that is installed already. Your settings and files stay as they are."
!define MUI_FINISHPAGE_RUN "$INSTDIR\${WINDOW}"
!define MUI_UNCONFIRMPAGE_TEXT_TOP "${NAME} will be removed. Your records, settings, templates and lessons stay."
!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

!macro Fail words
    MessageBox MB_OK|MB_ICONSTOP "${words}" /SD IDOK
    SetErrorLevel ${FAILED}
    Quit
!macroend

; A program that is running cannot be opened for writing. It is never ended from here, as it may have unsaved edits.
!macro WaitUntilClosed program
    ${DoWhile} ${FileExists} "${program}"
        ClearErrors
        FileOpen $0 "${program}" a
        ${IfNot} ${Errors}
            FileClose $0
            ${Break}
        ${EndIf}
        ${IfNot} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION \
            "${NAME} is running. Save your work, close it, and choose Retry." /SD IDCANCEL IDRETRY`
            SetErrorLevel ${FAILED}
            Quit
        ${EndIf}
    ${Loop}
!macroend

; A suffix's own value names its default program, and is never written.
!macro Offer suffix is_marc
    WriteRegStr HKCU "${APPLICATION}\SupportedTypes" "${suffix}" ""
    !if ${is_marc}
        WriteRegStr HKCU "${CLASSES}\${suffix}\OpenWithProgids" "${KIND}" ""
    !endif
!macroend

!macro Withdraw suffix is_marc
    !if ${is_marc}
        DeleteRegValue HKCU "${CLASSES}\${suffix}\OpenWithProgids" "${KIND}"
        DeleteRegKey /ifnosubkeys /ifnovalues HKCU "${CLASSES}\${suffix}\OpenWithProgids"
        DeleteRegKey /ifnosubkeys /ifnovalues HKCU "${CLASSES}\${suffix}"
    !endif
!macroend

!macro TellExplorer
    System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)" ; SHCNE_ASSOCCHANGED
!macroend

Function .onInit
    ${IfNot} ${AtLeastWin10}
        !insertmacro Fail "${NAME} needs Windows 10 or newer."
    ${EndIf}
FunctionEnd

; Only the installed version's own uninstaller knows its files, of which none may stay among the new ones.
Function RemoveInstalledVersion
    ReadRegStr $1 HKCU "${ENTRY}" InstallLocation
    ${If} $1 != ""
    ${AndIf} ${FileExists} "$1\uninstall.exe"
        !insertmacro WaitUntilClosed "$1\${WINDOW}"
        !insertmacro WaitUntilClosed "$1\${COMMANDS}"
        DetailPrint "Removing the installed version"
        StrCpy $0 ${FAILED}
        ExecWait '"$1\uninstall.exe" /S _?=$1' $0
        ${If} $0 != 0
            !insertmacro Fail "The version in $1 could not be removed. Restart the computer, and try again."
        ${EndIf}
        Delete "$1\uninstall.exe"
        RMDir "$1"
    ${EndIf}
FunctionEnd

Section
    Call RemoveInstalledVersion
    !insertmacro WaitUntilClosed "$INSTDIR\${WINDOW}"
    !insertmacro WaitUntilClosed "$INSTDIR\${COMMANDS}"

    ; The uninstaller comes first, so that an installation which is cut short can be removed.
    SetOutPath "$INSTDIR"
    ClearErrors
    WriteUninstaller "$INSTDIR\uninstall.exe"
    ${If} ${Errors}
        !insertmacro Fail "Nothing can be written in $INSTDIR."
    ${EndIf}
    WriteRegStr HKCU "${ENTRY}" DisplayName "${NAME}"
    WriteRegStr HKCU "${ENTRY}" DisplayVersion "${VERSION}"
    WriteRegStr HKCU "${ENTRY}" DisplayIcon "$INSTDIR\${WINDOW}"
    WriteRegStr HKCU "${ENTRY}" InstallLocation "$INSTDIR"
    WriteRegStr HKCU "${ENTRY}" UninstallString '"$INSTDIR\uninstall.exe"'
    WriteRegStr HKCU "${ENTRY}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
    WriteRegDWORD HKCU "${ENTRY}" EstimatedSize ${KILOBYTES}
    WriteRegDWORD HKCU "${ENTRY}" NoModify 1
    WriteRegDWORD HKCU "${ENTRY}" NoRepair 1

    File /r "${FOLDER}\*"
    CreateShortcut /NoWorkingDir "$SMPROGRAMS\${NAME}.lnk" "$INSTDIR\${WINDOW}"

    WriteRegStr HKCU "${CLASSES}\${KIND}" "" "MARC records"
    WriteRegStr HKCU "${CLASSES}\${KIND}\DefaultIcon" "" "$INSTDIR\${WINDOW},0"
    WriteRegStr HKCU "${CLASSES}\${KIND}\shell\open\command" "" '${OPEN}'
    WriteRegStr HKCU "${APPLICATION}" FriendlyAppName "${NAME}"
    WriteRegStr HKCU "${APPLICATION}\shell\open\command" "" '${OPEN}'
    !insertmacro EachSuffix Offer
    !insertmacro TellExplorer
SectionEnd

; Only what was installed is deleted, so a file that the user has put into the folder stays.
Section Uninstall
    !insertmacro WaitUntilClosed "$INSTDIR\${WINDOW}"
    !insertmacro WaitUntilClosed "$INSTDIR\${COMMANDS}"
    ClearErrors
    !insertmacro EachFile Delete
    ${If} ${Errors}
        !insertmacro Fail "Some files in $INSTDIR are in use. Restart the computer, and try again."
    ${EndIf}
    !insertmacro EachFolder RMDir
    Delete "$INSTDIR\uninstall.exe"
    RMDir "$INSTDIR"
    Delete "$SMPROGRAMS\${NAME}.lnk"

    !insertmacro EachSuffix Withdraw
    DeleteRegKey HKCU "${CLASSES}\${KIND}"
    DeleteRegKey HKCU "${APPLICATION}"
    DeleteRegKey HKCU "${ENTRY}"
    !insertmacro TellExplorer
    SetErrorLevel 0
SectionEnd
