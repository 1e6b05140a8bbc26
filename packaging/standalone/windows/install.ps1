# Gives this user a Start menu entry and .refri files that open in Refri.
# The application stays in this folder. `install.ps1 -Remove` undoes it all.
param([switch]$Remove)
$ErrorActionPreference = "Stop"

$program = Join-Path $PSScriptRoot "refri.exe"
$shortcut = Join-Path ([Environment]::GetFolderPath("Programs")) "Refri.lnk"
$classes = "HKCU:\Software\Classes"

if ($Remove) {
    Remove-Item $shortcut, "$classes\.refri", "$classes\Refri.Decision" -Recurse -ErrorAction Ignore
    "Refri is out of the Start menu. You can delete $PSScriptRoot."
    return
}

New-Item "$classes\.refri" -Value "Refri.Decision" -Force | Out-Null
New-Item "$classes\Refri.Decision" -Value "Refri decision" -Force | Out-Null
New-Item "$classes\Refri.Decision\DefaultIcon" -Value "`"$program`",0" -Force | Out-Null
New-Item "$classes\Refri.Decision\shell\open\command" -Value "`"$program`" `"%1`"" -Force | Out-Null

$link = (New-Object -ComObject WScript.Shell).CreateShortcut($shortcut)
$link.TargetPath = $program
$link.Save()
"Refri is in the Start menu. Run this again if you move $PSScriptRoot."
