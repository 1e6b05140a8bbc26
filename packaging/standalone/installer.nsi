; The installer for Windows. It acts for the present user alone, so it needs no administrator.
; installer.py defines VERSION, FOLDER, ICON and OUTPUT.

; NSIS's own release has only the 32-bit stub, which installs a 64-bit program just as well.
!if /FileExists "${NSISDIR}/Stubs/lzma-amd64-unicode"
  Target amd64-unicode
!else
  Target x86-unicode
!endif
SetCompressor /SOLID lzma
RequestExecutionLevel user
ManifestDPIAware true
Name Refri
BrandingText "Refri ${VERSION}"
OutFile "${OUTPUT}"

!define CLASSES "Software\Classes"
!define TYPE "Refri.Decision"
!define ENTRY "Software\Microsoft\Windows\CurrentVersion\Uninstall\Refri"
InstallDir "$LOCALAPPDATA\Programs\Refri"
InstallDirRegKey HKCU "${ENTRY}" InstallLocation

!include FileFunc.nsh
!include LogicLib.nsh
!include MUI2.nsh
!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_FINISHPAGE_RUN "$INSTDIR\refri.exe"
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES

!macro Speak LANGUAGE RUNNING
  !insertmacro MUI_LANGUAGE ${LANGUAGE}
  LangString Running ${LANG_${LANGUAGE}} "${RUNNING}"
!macroend
!insertmacro Speak English "Refri is running. Close it, and try again."
!insertmacro Speak SimpChinese "Refri 正在运行。请先关闭它，然后重试。"
!insertmacro Speak Spanish "Refri está abierto. Ciérrelo y vuelva a intentarlo."
!insertmacro Speak PortugueseBR "O Refri está aberto. Feche-o e tente novamente."
!insertmacro Speak Indonesian "Refri sedang berjalan. Tutup, lalu coba lagi."
!insertmacro Speak Turkish "Refri açık. Kapatıp yeniden deneyin."
!insertmacro Speak German "Refri läuft noch. Schließen Sie es und versuchen Sie es erneut."
!insertmacro Speak French "Refri est ouvert. Fermez-le, puis réessayez."

VIProductVersion "${VERSION}.0"
VIAddVersionKey /LANG=0 ProductName Refri
VIAddVersionKey /LANG=0 ProductVersion "${VERSION}"
VIAddVersionKey /LANG=0 FileVersion "${VERSION}"
VIAddVersionKey /LANG=0 FileDescription "Refri setup"
VIAddVersionKey /LANG=0 LegalCopyright "The authors of Refri"

; A running program cannot be opened for writing.
!macro WaitUntilClosed PROGRAM
  ${DoWhile} ${FileExists} "$INSTDIR\${PROGRAM}"
    ClearErrors
    FileOpen $0 "$INSTDIR\${PROGRAM}" a
    ${IfNot} ${Errors}
      FileClose $0
      ${Break}
    ${EndIf}
    ${IfNot} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "$(Running)" /SD IDCANCEL IDRETRY`
      SetErrorLevel 2
      Quit
    ${EndIf}
  ${Loop}
!macroend

; Only what Refri brought goes, so that any file that the user keeps in the folder stays.
!macro RemoveProgram
  !insertmacro WaitUntilClosed refri.exe
  !insertmacro WaitUntilClosed refri-cli.exe
  ${If} ${FileExists} "$INSTDIR\_internal\refri_desktop\*.*"
    RMDir /r "$INSTDIR\_internal"
  ${EndIf}
  Delete "$INSTDIR\refri.exe"
  Delete "$INSTDIR\refri-cli.exe"
  Delete "$INSTDIR\THIRD-PARTY-NOTICES.txt"
!macroend

!macro TellExplorer
  System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)" ; associations have changed
!macroend

Section
  !insertmacro RemoveProgram
  SetOutPath "$INSTDIR"
  File /r /x install.ps1 "${FOLDER}"
  WriteUninstaller "$INSTDIR\uninstall.exe"
  CreateShortcut "$SMPROGRAMS\Refri.lnk" "$INSTDIR\refri.exe"

  WriteRegStr HKCU "${CLASSES}\.refri" "" "${TYPE}"
  WriteRegStr HKCU "${CLASSES}\${TYPE}" "" "Refri decision"
  WriteRegStr HKCU "${CLASSES}\${TYPE}\DefaultIcon" "" '"$INSTDIR\refri.exe",0'
  WriteRegStr HKCU "${CLASSES}\${TYPE}\shell\open\command" "" '"$INSTDIR\refri.exe" "%1"'
  !insertmacro TellExplorer

  WriteRegStr HKCU "${ENTRY}" DisplayName Refri
  WriteRegStr HKCU "${ENTRY}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${ENTRY}" DisplayIcon "$INSTDIR\refri.exe"
  WriteRegStr HKCU "${ENTRY}" Publisher Refri
  WriteRegStr HKCU "${ENTRY}" InstallLocation "$INSTDIR"
  WriteRegStr HKCU "${ENTRY}" UninstallString '"$INSTDIR\uninstall.exe"'
  WriteRegStr HKCU "${ENTRY}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
  WriteRegDWORD HKCU "${ENTRY}" NoModify 1
  WriteRegDWORD HKCU "${ENTRY}" NoRepair 1
  ${GetSize} "$INSTDIR\_internal" /S=0K $0 $1 $2
  WriteRegDWORD HKCU "${ENTRY}" EstimatedSize $0
SectionEnd

Section Uninstall
  !insertmacro RemoveProgram
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"

  ReadRegStr $0 HKCU "${ENTRY}" InstallLocation
  ${If} $0 == $INSTDIR ; or a later copy elsewhere has taken these over
    Delete "$SMPROGRAMS\Refri.lnk"
    DeleteRegKey HKCU "${ENTRY}"
    DeleteRegKey HKCU "${CLASSES}\${TYPE}"
    ReadRegStr $0 HKCU "${CLASSES}\.refri" ""
    ${If} $0 == "${TYPE}"
      DeleteRegKey HKCU "${CLASSES}\.refri"
    ${EndIf}
    !insertmacro TellExplorer
  ${EndIf}
SectionEnd
